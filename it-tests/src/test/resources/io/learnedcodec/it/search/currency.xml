<?xml version="1.0" encoding="UTF-8"?>
<currencyConfig version="1.0">
  <rates>
    <rate from="USD" to="EUR" rate="0.9"/>
  </rates>
</currencyConfig>
