#pragma once

#include <stdint.h>

#define BUS_DATA (*(volatile uint8_t *)(uintptr_t)0x40005410u)
