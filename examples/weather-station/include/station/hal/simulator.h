#pragma once

#include <stdlib.h>

#define BUS_DATA ((unsigned char)rand())
