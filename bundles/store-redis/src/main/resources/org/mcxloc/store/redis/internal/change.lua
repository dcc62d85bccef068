-- Replaces a user's state if it is still the one that was read. The last arguments pair each identity with its expiry.
local latest, bound, state, users = unpack(KEYS)
local id, oldBindings, oldRest, bindings, rest, lifetime = unpack(ARGV, 2, 7)

if (redis.call('HGET', bound, 'bindings') or '') ~= oldBindings or (redis.call('GET', state) or '') ~= oldRest then
  return false
end
redis.call('ZADD', users, 0, id)
redis.call('DEL', bound, state)
if bindings ~= '' then
  redis.call('HSET', bound, 'bindings', bindings, unpack(ARGV, 8))
  redis.call('PEXPIRE', bound, lifetime)
end
if rest ~= '' then
  redis.call('SET', state, rest)
end
if redis.call('EXISTS', latest, bound, state) == 0 then
  redis.call('ZREM', users, id)
end
return revision()
