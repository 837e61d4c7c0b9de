-- Has wrk upload a sales file of 5,000 rows to the shop's /import.
local rows = {}
for row = 1, 5000 do
  rows[row] = (row % 200 + 1) .. "," .. (row % 9 + 1)
end
wrk.method = "POST"
wrk.body = table.concat(rows, "\n") .. "\n"
