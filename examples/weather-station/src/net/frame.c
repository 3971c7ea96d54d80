#include "station/net/frame.h"

#include <crc16.h>
#include <string.h>

void frame_pack(frame_t *frame, const reading_t *reading) {
  frame->length = sizeof *reading;
  memcpy(frame->payload, reading, sizeof *reading);
  frame->checksum = crc16(frame->payload, frame->length);
}
