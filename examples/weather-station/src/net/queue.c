#include "station/net/queue.h"

status_t queue_push(queue_t *queue, const frame_t *frame) {
  if (queue->length == STATION_QUEUE_LENGTH) return STATUS_FULL;
  queue->frames[queue->length++] = *frame;
  return STATUS_OK;
}
