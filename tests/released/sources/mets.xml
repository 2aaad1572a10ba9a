<?xml version="1.0" encoding="UTF-8"?>
<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">
  <fileSec>
    <fileGrp USE="GT">
      <file ID="GT_1" MIMETYPE="application/vnd.prima.page+xml"><FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="truth.xml"/></file>
    </fileGrp>
    <fileGrp USE="PROFILED">
      <file ID="PROFILED_1" MIMETYPE="application/vnd.prima.page+xml"><FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="annotated-page.xml"/></file>
      <file ID="PROFILED_profile" MIMETYPE="application/json"><FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="profile-full.json"/></file>
    </fileGrp>
  </fileSec>
  <structMap TYPE="PHYSICAL">
    <div TYPE="physSequence">
      <div TYPE="page" ID="page"><fptr FILEID="GT_1"/><fptr FILEID="PROFILED_1"/></div>
    </div>
  </structMap>
</mets>
