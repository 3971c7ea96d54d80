#include "station/hal/bus.h"

status_t bus_read(uint8_t device, uint8_t *bytes, size_t length) {
  (void)device;
  while (length--) *bytes++ = BUS_DATA;
  return STATUS_OK;
}
