local latest, bound, state, waiters, users, hours, track = unpack(KEYS)
local id, sighting, time, emergency, locates, boundTo, releases, lifetime, hour, expiredHour, horizon = unpack(ARGV, 2)
local MAX_SIGHTINGS_AN_HOUR = 100000

local bindings = redis.call('HMGET', bound, 'bindings', boundTo)
if boundTo ~= '' and (tonumber(bindings[2]) or now) <= now then
  return false
end

local held = redis.call('HMGET', latest, 'sighting', 'time', 'emergency', 'reported')
-- A time past the horizon was left by a clock that has since been set back.
local function givesWay(stored)
  return not stored or tonumber(stored) <= tonumber(time) or tonumber(stored) > tonumber(horizon)
end
local isLatest = locates == '1' and givesWay(held[2])
local isNewest = givesWay(held[4])
if not held[4] then
  redis.call('ZADD', users, 0, id)
end
if isLatest and isNewest then
  redis.call('HSET', latest, 'sighting', sighting, 'time', time, 'emergency', emergency, 'reported', time)
elseif isLatest then
  redis.call('HSET', latest, 'sighting', sighting, 'time', time)
elseif isNewest then
  redis.call('HSET', latest, 'emergency', emergency, 'reported', time)
end

if locates == '1' and lifetime ~= '0' then
  local length = redis.call('RPUSH', track, sighting)
  if length == 1 then
    redis.call('PEXPIRE', track, lifetime)
    forget(hours, expiredHour)
    redis.call('ZADD', hours, hour, hour)
    keep(hours, lifetime)
  elseif length > MAX_SIGHTINGS_AN_HOUR then
    redis.call('LPOP', track)
  end
end

return {
  isLatest and sighting or held[1], isNewest and emergency or held[3], bindings[1], redis.call('GET', state),
  isLatest and 1 or 0, isNewest and 1 or 0, isLatest and releases == '1' and release(waiters) or {}
}
