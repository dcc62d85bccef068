local latest, bound, state, waiters, users, hours = unpack(KEYS)

local bindings = redis.call('HGET', bound, 'bindings')
forget(hours, '+inf')
redis.call('DEL', latest, bound, state, waiters)
redis.call('ZREM', users, ARGV[2])
return {bindings, revision()}
