-- The format of the data, which is the caller's if there is none yet.
return redis.call('GET', KEYS[1]) or (redis.call('SET', KEYS[1], ARGV[2]) and ARGV[2])
