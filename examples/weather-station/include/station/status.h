#ifndef STATION_STATUS_H
#define STATION_STATUS_H

typedef enum {
#define STATUS(name, text) STATUS_##name,
#include "station/status.def"
#undef STATUS
} status_t;

const char *status_text(status_t status);

#endif
