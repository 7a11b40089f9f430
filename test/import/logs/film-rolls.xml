<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented records. -->
<data xmlns="http://www.w3schools.com">
  <cameras><camera>Pentax MX</camera></cameras>
  <filmRolls>
    <filmRoll>
      <title>Fomapan 200</title><speed>200</speed><camera>Pentax MX</camera>
      <load>2024-03-02T09:00:00Z</load><unload></unload><note>Expired</note>
      <frames>
        <frame>
          <lens>50mm f/1.7</lens><aperture>5.6</aperture><shutterSpeed>1/500</shutterSpeed><compensation></compensation>
          <accessory>Yellow filter</accessory><number>1</number><date>2024-03-03T14:12:40Z</date>
          <latitude>-33.45</latitude><longitude>-70.67</longitude><note>Café &amp; square</note>
        </frame>
      </frames>
    </filmRoll>
    <filmRoll>
      <title>Fomapan 200</title>
      <frames><frame><number>1</number><aperture>0</aperture><latitude>0</latitude><longitude>0</longitude></frame></frames>
    </filmRoll>
  </filmRolls>
</data>
