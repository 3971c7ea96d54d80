#ifndef STATION_SENSORS_BAROMETER_H
#define STATION_SENSORS_BAROMETER_H

#include "station/hal/bus.h"
#include "station/reading.h"
#include "station/status.h"

status_t barometer_sample(reading_t *reading);

#endif
