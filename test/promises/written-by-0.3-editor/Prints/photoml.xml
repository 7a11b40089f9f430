<?xml version="1.0"?>
<!DOCTYPE photo PUBLIC "-//BW//DTD PhotoML 0.13//EN" "photo.dtd">
<photo>
  <digital id="Prints">
    <?photoml-folder?>
    <frame id="scan">
      <digimage href="scan.jpg"><?photoml-crop 0 0 0.25 1?></digimage>
    </frame>
    <frame id="scan-2">
      <scene>
        <caption>An invented pier</caption>
      </scene>
      <digimage href="scan.jpg"><?photoml-crop 0.3 0 0.55 1?><?photoml-turn 90?></digimage>
    </frame>
    <frame id="scan-3">
      <scene>
        <keywords>private</keywords>
      </scene>
      <digimage href="scan.jpg"><?photoml-crop 0.6 0 1 1?><properties><file-hash type="sha-256">49951b4502a903f592e43a1e92e8d007f816ee49d7e7fa4d36ad739026f0fdbb</file-hash></properties></digimage>
    </frame>
    <frame id="copy">
      <?no-camera-facts scene/occasion/time equipment/body/model?>
      <digimage href="copy.jpg"/>
    </frame>
  </digital>
</photo>
