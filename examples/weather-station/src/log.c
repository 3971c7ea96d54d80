#include "station/log.h"

const char *status_text(status_t status) {
  static const char *const texts[] = {
#define STATUS(name, text) text,
#include "station/status.def"
#undef STATUS
  };
  return texts[status];
}

void log_status(FILE *stream, const char *what, status_t status) {
  fprintf(stream, "%s: %s\n", what, status_text(status));
}
