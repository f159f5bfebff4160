-- Reads the entries after a position and checks, in the same step, that the reader has missed none.
--
-- Redis counts the entries that were ever added to a stream, and each reader counts those that it has read. At the end
-- of the stream the two must agree. A reader with fewer has a gap. A reader with more has seen entries that Redis has
-- forgotten, count and all, and it puts the count right so that the others find their gap.
local stream, position, count, unreadable = KEYS[1], ARGV[1], tonumber(ARGV[2]), ARGV[3]

local function isAfter(a, b)
  local aTime, aSequence = a:match('(%d+)-(%d+)')
  local bTime, bSequence = b:match('(%d+)-(%d+)')
  if aTime ~= bTime then return tonumber(aTime) > tonumber(bTime) end
  return tonumber(aSequence) > tonumber(bSequence)
end

-- A replica, or a Redis that is out of memory, refuses a write. The next reading tries again.
local function try(...)
  local reply = redis.pcall(...)
  return not (type(reply) == 'table' and reply.err)
end

local role = redis.pcall('info', 'replication')
local reply = { 'WHOLE', 0, type(role) == 'string' and role:find('role:slave') and 1 or 0 }

-- At most 256 entries, and none more once they pass a megabyte.
local read, bytes, last = 0, 0, position
while read < 256 and bytes < 1000000 do
  local time, sequence = last:match('(%d+)-(%d+)')
  local entry = redis.call('xrange', stream, time .. '-' .. string.format('%d', sequence + 1), '+', 'count', 1)[1]
  if not entry then
    reply[2] = 1
    break
  end
  for _, text in ipairs(entry[2]) do bytes = bytes + #text end
  read, last = read + 1, entry[1]
  table.insert(reply, entry)
end

local exists = redis.call('exists', stream) == 1
local added, length, newest, deleted = 0, 0, '0-0', '0-0'
if exists then
  local info, list = {}, redis.pcall('xinfo', 'stream', stream, 'full', 'count', 1)
  for i = 1, #list, 2 do info[list[i]] = list[i + 1] end
  added, length = info['entries-added'], info['length']
  newest, deleted = info['last-generated-id'], info['max-deleted-entry-id']
  if not added then
    reply[1] = 'NONE'
    return reply
  end
end

-- Deleting an entry of a newer version is how an operator lets the readers go on. It then counts as never added.
if deleted == unreadable then
  added, deleted = added - 1, '0-1'
  try('xsetid', stream, newest, 'entriesadded', added, 'maxdeletedid', deleted)
end

local atEnd, gone = reply[2] == 1, added - length
if gone > count or (gone > 0 and isAfter(deleted, position)) or (atEnd and count + read < added) then
  return { 'GAP', 0, 0 }
end
if atEnd and count + read > added then
  if not exists then try('xadd', stream, 'maxlen', 0, last, 'lost', '') end
  if try('xsetid', stream, isAfter(newest, last) and newest or last, 'entriesadded', count + read) then
    reply[1] = 'LOSS'
  end
end
return reply
