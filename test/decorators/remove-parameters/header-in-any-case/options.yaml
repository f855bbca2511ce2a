name: x-trace
