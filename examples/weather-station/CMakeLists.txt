cmake_minimum_required(VERSION 3.16)
project(station C)
set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include_directories(include)
include_directories(SYSTEM third_party/crc)
add_compile_options(-Wall -include station/config.h)

add_executable(firmware_image src/main.c src/log.c src/hal/bus.c src/sensors/barometer.c src/sensors/thermometer.c
  src/net/queue.c src/net/link.c $<TARGET_OBJECTS:framing>)
add_library(framing OBJECT src/net/frame.c)

add_executable(simulator_test tests/frame_test.c src/hal/bus.c src/sensors/barometer.c $<TARGET_OBJECTS:framing>)
target_compile_definitions(simulator_test PRIVATE STATION_SIMULATOR)
