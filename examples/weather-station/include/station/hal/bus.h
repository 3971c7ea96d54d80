#ifndef STATION_HAL_BUS_H
#define STATION_HAL_BUS_H

#include <stddef.h>
#include <stdint.h>

#include "station/status.h"
#ifdef STATION_SIMULATOR
#include "station/hal/simulator.h"
#else
#include "station/hal/registers.h"
#endif

status_t bus_read(uint8_t device, uint8_t *bytes, size_t length);

#endif
