#include "station/log.h"
#include "station/net/link.h"
#include "station/sensors/barometer.h"
#include "station/sensors/thermometer.h"

int main(void) {
  reading_t reading;
  frame_t frame;
  log_status(stderr, "barometer", barometer_sample(&reading));
  log_status(stderr, "thermometer", thermometer_sample(&reading));
  frame_pack(&frame, &reading);
  return link_send(&frame) != STATUS_OK;
}
