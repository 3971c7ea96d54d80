#ifndef STATION_NET_LINK_H
#define STATION_NET_LINK_H

#include "station/log.h"
#include "station/net/frame.h"
#include "station/net/queue.h"

status_t link_send(const frame_t *frame);

#endif
