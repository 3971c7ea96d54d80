/* Settings of the build. Every unit gets this file through -include. */
#ifndef STATION_CONFIG_H
#define STATION_CONFIG_H

#define STATION_SAMPLE_SECONDS 60
#define STATION_QUEUE_LENGTH 16
#define STATION_MAX_PAYLOAD 48

#endif
