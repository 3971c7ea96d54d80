#include "station/net/link.h"

#include "station/net/queue.h"

static queue_t outbox;

status_t link_send(const frame_t *frame) {
  status_t status = queue_push(&outbox, frame);
  log_status(stderr, "send", status);
  return status;
}
