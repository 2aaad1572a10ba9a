<?xml version="1.0" encoding="UTF-8"?>
<mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">
  <mets:dmdSec ID="DMDLOG_0001">
    <mets:mdWrap MDTYPE="MODS">
      <mets:xmlData>
        <mods:mods xmlns:mods="http://www.loc.gov/mods/v3">
          <mods:identifier type="purl">sample</mods:identifier>
        </mods:mods>
      </mets:xmlData>
    </mets:mdWrap>
  </mets:dmdSec>
  <mets:fileSec>
    <mets:fileGrp USE="IMG">
      <mets:file ID="IMG_0001" MIMETYPE="image/png">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="IMG/0001.png"/>
      </mets:file>
      <mets:file ID="IMG_0002" MIMETYPE="image/png">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="IMG/0002.png"/>
      </mets:file>
      <mets:file ID="IMG_0003" MIMETYPE="image/png">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="IMG/0003.png"/>
      </mets:file>
      <mets:file ID="IMG_0004" MIMETYPE="image/png">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="IMG/0004.png"/>
      </mets:file>
    </mets:fileGrp>
    <mets:fileGrp USE="OCR">
      <mets:file ID="OCR_0001" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="OCR/0001.xml"/>
      </mets:file>
      <mets:file ID="OCR_0002" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="OCR/0002.xml"/>
      </mets:file>
      <mets:file ID="OCR_0003" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="OCR/0003.xml"/>
      </mets:file>
      <mets:file ID="OCR_0004" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="OCR/0004.xml"/>
      </mets:file>
    </mets:fileGrp>
    <mets:fileGrp USE="GT">
      <mets:file ID="GT_0001" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="GT/0001.xml"/>
      </mets:file>
    </mets:fileGrp>
  </mets:fileSec>
  <mets:structMap TYPE="PHYSICAL">
    <mets:div TYPE="physSequence">
      <mets:div TYPE="page" ID="PHYS_0001" ORDER="1"><mets:fptr FILEID="IMG_0001"/><mets:fptr FILEID="OCR_0001"/><mets:fptr FILEID="GT_0001"/></mets:div>
      <mets:div TYPE="page" ID="PHYS_0002" ORDER="2"><mets:fptr FILEID="IMG_0002"/><mets:fptr FILEID="OCR_0002"/></mets:div>
      <mets:div TYPE="page" ID="PHYS_0003" ORDER="3"><mets:fptr FILEID="IMG_0003"/><mets:fptr FILEID="OCR_0003"/></mets:div>
      <mets:div TYPE="page" ID="PHYS_0004" ORDER="4"><mets:fptr FILEID="IMG_0004"/><mets:fptr FILEID="OCR_0004"/></mets:div>
    </mets:div>
  </mets:structMap>
</mets:mets>
