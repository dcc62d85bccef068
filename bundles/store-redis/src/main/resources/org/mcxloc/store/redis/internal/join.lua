local waiters = KEYS[1]
local id, deadline, bytes, grace, most, lifetime = unpack(ARGV, 2)

remove(waiters, function(other) return other + tonumber(grace) < now end)
local asked = redis.call('HGET', waiters, 'asked')
if redis.call('HLEN', waiters) - (asked and 1 or 0) >= tonumber(most) then
  return 'FULL'
end
local shared = asked and tonumber(asked) > now
redis.call('HSET', waiters, 'w' .. id, deadline .. ':' .. bytes, 'asked', shared and asked or deadline)
keep(waiters, lifetime)
return shared and 'SHARED' or 'FIRST'
