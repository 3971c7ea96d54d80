#ifndef STATION_NET_FRAME_H
#define STATION_NET_FRAME_H

#include <stdint.h>

#include "station/reading.h"

typedef struct {
  uint8_t length;
  uint8_t payload[STATION_MAX_PAYLOAD];
  uint16_t checksum;
} frame_t;

void frame_pack(frame_t *frame, const reading_t *reading);

#endif
