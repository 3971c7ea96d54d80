# The build that compile_commands.json describes.
FLAGS = -std=c11 -Wall -Iinclude -isystem third_party/crc -include station/config.h
FIRMWARE = main log hal/bus sensors/barometer sensors/thermometer net/frame net/queue net/link

build/station: $(FIRMWARE:%=build/firmware/%.o)
	$(CC) -o $@ $^

build/frame_test: $(addprefix build/,simulator/hal/bus.o simulator/sensors/barometer.o simulator/tests/frame_test.o firmware/net/frame.o)
	$(CC) -o $@ $^

build/firmware/%.o: src/%.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -O2 -o $@ -c $<

build/simulator/%.o: src/%.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -DSTATION_SIMULATOR -o $@ -c $<

build/simulator/tests/%.o: tests/%.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -DSTATION_SIMULATOR -o $@ -c $<

.PHONY: tests clean
tests: build/frame_test

clean:
	rm -rf build/firmware build/simulator build/station build/frame_test
