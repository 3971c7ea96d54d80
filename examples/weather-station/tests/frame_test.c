#include <assert.h>

#include "station/net/frame.h"
#include "station/sensors/barometer.h"

int main(void) {
  reading_t reading = {0};
  frame_t frame;
  assert(barometer_sample(&reading) == STATUS_OK);
  frame_pack(&frame, &reading);
  assert(frame.length == sizeof reading);
  return 0;
}
