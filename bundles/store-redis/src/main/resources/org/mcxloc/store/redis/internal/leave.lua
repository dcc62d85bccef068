local waiters = KEYS[1]
local field, grace = 'w' .. ARGV[2], tonumber(ARGV[3])

local value = redis.call('HGET', waiters, field)
if not value then
  return false
end
redis.call('HDEL', waiters, field)
if redis.call('HLEN', waiters) == redis.call('HEXISTS', waiters, 'asked') then
  redis.call('DEL', waiters)
end
local deadline, bytes = waiter(value)
return deadline + grace >= now and bytes
