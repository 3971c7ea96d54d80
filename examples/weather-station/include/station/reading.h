#ifndef STATION_READING_H
#define STATION_READING_H

#include <stdint.h>

typedef struct {
  int16_t centidegrees;
  uint32_t pascals;
} reading_t;

#endif
