local latest, bound, state = unpack(KEYS)

local held = redis.call('HMGET', latest, 'sighting', 'emergency')
return {held[1], held[2], redis.call('HGET', bound, 'bindings'), redis.call('GET', state), revision()}
