-- For wrk: looks up the barcodes in a file, in order from a random line, as a phone's camera would.
local barcodes, at = {}, 0

function init(args)
  for line in io.lines(args[1]) do barcodes[#barcodes + 1] = line end
  math.randomseed(os.time())
  at = math.random(#barcodes)
end

function request()
  at = at % #barcodes + 1
  return wrk.format("GET", "/api/v1/lookup?symbology=TELEPEN&entry=camera&device=phone&q=" .. barcodes[at])
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"rate": %f, "p99": %f, "errors": %d}', summary.requests / summary.duration * 1e6,
    latency:percentile(99) / 1000, errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end
