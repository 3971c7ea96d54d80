#ifndef STATION_NET_QUEUE_H
#define STATION_NET_QUEUE_H

#include "station/net/frame.h"
#include "station/status.h"

typedef struct {
  frame_t frames[STATION_QUEUE_LENGTH];
  unsigned length;
} queue_t;

status_t queue_push(queue_t *queue, const frame_t *frame);

/* link.h includes this header in turn: the guards hide a cycle. */
#include "station/net/link.h"

#endif
