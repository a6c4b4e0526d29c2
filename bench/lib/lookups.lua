-- For wrk: looks up the barcodes in a file, in order from a random line, as a phone's camera would.

-- The file stays one string. Lua's collector takes over 100 ms to walk a table of a million, and
-- wrk would report that pause as the service's latency.
local barcodes, at

function init(args)
  barcodes = assert(io.open(args[1])):read("*a")
  math.randomseed(os.time())
  at = barcodes:find("\n", math.random(#barcodes), true)
end

function request()
  local first = at % #barcodes + 1
  at = barcodes:find("\n", first, true)
  return wrk.format("GET", "/api/v1/lookup?symbology=TELEPEN&entry=camera&device=phone&q=" .. barcodes:sub(first, at - 1))
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"rate": %f, "p99": %f, "errors": %d}', summary.requests / summary.duration * 1e6,
    latency:percentile(99) / 1000, errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end
