-- Put before every script. Times are milliseconds on the calling node's clock, and each script gets the time first.
local now = tonumber(ARGV[1])

-- Lets a key live for at least that long.
local function keep(key, millis)
  if redis.call('PTTL', key) < tonumber(millis) then
    redis.call('PEXPIRE', key, millis)
  end
end

-- Orders the changes of one user, since the updates of the identity index that follow them may overtake each other.
local function revision()
  local time = redis.call('TIME')
  return time[1] .. string.format('%06d', time[2])
end

-- A waiters hash has the field 'asked', the end of the outstanding request, and for each waiter a field 'w' .. id that
-- holds deadline .. ':' .. waiter.
local function waiter(value)
  local colon = string.find(value, ':', 1, true)
  return tonumber(string.sub(value, 1, colon - 1)), string.sub(value, colon + 1)
end

-- Removes and returns the waiters whose deadline passes the test.
local function remove(key, test)
  local removed = {}
  local fields = redis.call('HGETALL', key)
  for i = 1, #fields, 2 do
    if fields[i] ~= 'asked' then
      local deadline, bytes = waiter(fields[i + 1])
      if test(deadline) then
        redis.call('HDEL', key, fields[i])
        removed[#removed + 1] = bytes
      end
    end
  end
  return removed
end

local function release(key)
  if redis.call('EXISTS', key) == 0 then
    return {}
  end
  redis.call('HDEL', key, 'asked')
  return remove(key, function(deadline) return deadline > now end)
end

-- Unlinks the lists of a user's history up to that hour. They are named after their index, and share its slot.
local function forget(hours, last)
  for _, hour in ipairs(redis.call('ZRANGEBYSCORE', hours, '-inf', last)) do
    redis.call('UNLINK', hours .. ':' .. hour)
  end
  redis.call('ZREMRANGEBYSCORE', hours, '-inf', last)
end
