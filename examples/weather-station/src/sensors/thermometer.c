#include "station/reading.h"
#include "station/sensors/thermometer.h"

status_t thermometer_sample(reading_t *reading) {
  return bus_read(0x48, (uint8_t *)&reading->centidegrees, sizeof reading->centidegrees);
}
