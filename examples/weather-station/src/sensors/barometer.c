#include "station/sensors/barometer.h"

status_t barometer_sample(reading_t *reading) {
  return bus_read(0x76, (uint8_t *)&reading->pascals, sizeof reading->pascals);
}
