return release(KEYS[1])
