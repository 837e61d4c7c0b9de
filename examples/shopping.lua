-- Has wrk shop: 85% of the requests look at a product, and 15% order one.
request = function()
  local product = math.random(200)
  if math.random(100) <= 85 then
    return wrk.format("GET", "/product?id=" .. product)
  end
  return wrk.format("POST", "/order?product=" .. product .. "&quantity=1")
end
