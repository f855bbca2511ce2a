twice is once: The overlay's action decides.
