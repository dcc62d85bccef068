-- Updates who holds an identity. The mode is 'gain', 'keep' (unless another user has gained it) or 'lose'.
-- Returns 0 if nothing changed, 1 if the user holds it, and 2 if it was taken from whoever held it.
local identity = KEYS[1]
local mode, id, changed, lifetime = unpack(ARGV, 2)

local held = redis.call('HMGET', identity, 'user', 'revision')
local mine, others = held[1] == id, held[1] and held[1] ~= id
if (mine and tonumber(held[2]) > tonumber(changed)) or (others and mode ~= 'gain') then
  return 0
end
if mode == 'lose' then
  return 2 * redis.call('DEL', identity)
end
redis.call('HSET', identity, 'user', id, 'revision', changed)
redis.call('PEXPIRE', identity, lifetime)
return others and 2 or 1
