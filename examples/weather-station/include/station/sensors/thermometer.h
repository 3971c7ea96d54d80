#ifndef STATION_SENSORS_THERMOMETER_H
#define STATION_SENSORS_THERMOMETER_H

#include "station/hal/bus.h"

/* reading_t is not declared here: this header works only after reading.h. */
status_t thermometer_sample(reading_t *reading);

#endif
