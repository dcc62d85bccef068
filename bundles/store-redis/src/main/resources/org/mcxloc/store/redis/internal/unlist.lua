-- Takes a user off the list once all that was held has expired.
local latest, bound, state, users = unpack(KEYS)

return redis.call('EXISTS', latest, bound, state) == 0 and redis.call('ZREM', users, ARGV[2])
