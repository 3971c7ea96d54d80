#ifndef STATION_LOG_H
#define STATION_LOG_H

#include <stdio.h>

#include "station/status.h"

void log_status(FILE *stream, const char *what, status_t status);

#endif
