<?xml version='1.0' encoding='UTF-8'?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <Processing ID="profiler_step">
      <processingDateTime>2027-01-02</processingDateTime>
      <processingStepDescription>OCR profiling and post-correction</processingStepDescription>
      <processingStepSettings>{"correct": "True"}</processingStepSettings>
      <processingSoftware>
        <softwareName>profile-ocr</softwareName>
        <softwareVersion>0.2.0</softwareVersion>
      </processingSoftware>
    </Processing>
  </Description>
  <Tags>
    <OtherTag ID="profiler_suspicious" LABEL="suspicious" TYPE="profiler"/>
    <OtherTag ID="profiler_estimated" LABEL="estimated coordinates" TYPE="profiler"/>
  </Tags>
  <Layout>
    <Page ID="p1" PHYSICAL_IMG_NR="1" WIDTH="1000" HEIGHT="600">
      <PrintSpace>
        <TextBlock ID="r1" HPOS="50" VPOS="50" WIDTH="930" HEIGHT="490">
          <TextLine ID="l1" HPOS="50" VPOS="50" WIDTH="868" HEIGHT="40">
            <String ID="l1w1" CONTENT="Mitten" HPOS="50" VPOS="50" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l1w2" CONTENT="auff" HPOS="148" VPOS="50" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l1w3" CONTENT="dem" HPOS="218" VPOS="50" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l1w4" CONTENT="Marckte" HPOS="274" VPOS="50" WIDTH="98" HEIGHT="40"/>
            <SP/>
            <String ID="l1w5" CONTENT="ſtehet" HPOS="386" VPOS="50" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l1w6" CONTENT="ein" HPOS="484" VPOS="50" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l1w7" CONTENT="hoher" HPOS="540" VPOS="50" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l1w8" CONTENT="Thurm," HPOS="624" VPOS="50" WIDTH="84" HEIGHT="40" WC="0.96">
              <ALTERNATIVE PURPOSE="OCR">Tnurm,</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l1w9" CONTENT="und" HPOS="722" VPOS="50" WIDTH="42" HEIGHT="40" WC="0.812">
              <ALTERNATIVE PURPOSE="OCR">uud</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l1w10" CONTENT="dabey" HPOS="778" VPOS="50" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l1w11" CONTENT="eine" HPOS="862" VPOS="50" WIDTH="56" HEIGHT="40"/>
          </TextLine>
          <TextLine ID="l2" HPOS="50" VPOS="100" WIDTH="882" HEIGHT="40">
            <String ID="l2w1" CONTENT="alte" HPOS="50" VPOS="100" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l2w2" CONTENT="Kirche," HPOS="120" VPOS="100" WIDTH="98" HEIGHT="40" WC="0.987">
              <ALTERNATIVE PURPOSE="OCR">Kirchc,</ALTERNATIVE>
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:Kirchen; historicalTrace:[]; printed:Kirchen; ocrTrace:[(en:c,5)]; confidence:0.008;}">Kirchen,</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l2w3" CONTENT="welche" HPOS="232" VPOS="100" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l2w4" CONTENT="die" HPOS="330" VPOS="100" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l2w5" CONTENT="Bürger" HPOS="386" VPOS="100" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l2w6" CONTENT="vor" HPOS="484" VPOS="100" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l2w7" CONTENT="vielen" HPOS="540" VPOS="100" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l2w8" CONTENT="Jahren" HPOS="638" VPOS="100" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l2w9" CONTENT="gebauet" HPOS="736" VPOS="100" WIDTH="98" HEIGHT="40"/>
            <SP/>
            <String ID="l2w10" CONTENT="haben." HPOS="848" VPOS="100" WIDTH="84" HEIGHT="40"/>
          </TextLine>
          <TextLine ID="l3" HPOS="50" VPOS="150" WIDTH="868" HEIGHT="40">
            <String ID="l3w1" CONTENT="Das" HPOS="50" VPOS="150" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l3w2" CONTENT="Waſſer" HPOS="106" VPOS="150" WIDTH="98" HEIGHT="40" WC="0.972">
              <ALTERNATIVE PURPOSE="OCR">Waſ ſer</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l3w4" CONTENT="kommt" HPOS="218" VPOS="150" WIDTH="70" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:kommt; historicalTrace:[(o:ö,1)]; printed:kömmt; ocrTrace:[(ö:o,1)]; confidence:0.127;}">kömmt</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l3w5" CONTENT="von" HPOS="302" VPOS="150" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l3w6" CONTENT="dem" HPOS="358" VPOS="150" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l3w7" CONTENT="Berge" HPOS="414" VPOS="150" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l3w8" CONTENT="herab" HPOS="498" VPOS="150" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l3w9" CONTENT="und" HPOS="582" VPOS="150" WIDTH="42" HEIGHT="40" WC="0.92">
              <ALTERNATIVE PURPOSE="OCR">uud</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l3w10" CONTENT="treibet" HPOS="638" VPOS="150" WIDTH="98" HEIGHT="40"/>
            <SP/>
            <String ID="l3w11" CONTENT="zwey" HPOS="750" VPOS="150" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l3w12" CONTENT="Mühlen," HPOS="820" VPOS="150" WIDTH="98" HEIGHT="40"/>
          </TextLine>
          <TextLine ID="l4" HPOS="50" VPOS="200" WIDTH="854" HEIGHT="40">
            <String ID="l4w1" CONTENT="ehe" HPOS="50" VPOS="200" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l4w2" CONTENT="es" HPOS="106" VPOS="200" WIDTH="28" HEIGHT="40"/>
            <SP/>
            <String ID="l4w3" CONTENT="durch" HPOS="148" VPOS="200" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l4w4" CONTENT="das" HPOS="232" VPOS="200" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l4w5" CONTENT="Thor" HPOS="288" VPOS="200" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l4w6" CONTENT="in" HPOS="358" VPOS="200" WIDTH="28" HEIGHT="40"/>
            <SP/>
            <String ID="l4w7" CONTENT="die" HPOS="400" VPOS="200" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l4w8" CONTENT="Stadt" HPOS="456" VPOS="200" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l4w9" CONTENT="fließet." HPOS="540" VPOS="200" WIDTH="112" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:fließt; historicalTrace:[(ß:ſſ,4)(t:et,5)]; printed:flieſſet; ocrTrace:[(ſſ:ß,4)]; confidence:0.056;}">flieſſet.</ALTERNATIVE>
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:flieht; historicalTrace:[(t:et,5)]; printed:fliehet; ocrTrace:[(h:ß,4)]; confidence:0.008;}">fliehet.</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l4w10" CONTENT="Wer" HPOS="666" VPOS="200" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l4w11" CONTENT="von" HPOS="722" VPOS="200" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l4w12" CONTENT="der" HPOS="778" VPOS="200" WIDTH="42" HEIGHT="40" TAGREFS="profiler_estimated" WC="0.963">
              <ALTERNATIVE PURPOSE="OCR">derBrücke</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l4w12_2" CONTENT="Brücke" HPOS="820" VPOS="200" WIDTH="84" HEIGHT="40" TAGREFS="profiler_estimated" WC="0.963">
              <ALTERNATIVE PURPOSE="OCR">derBrücke</ALTERNATIVE>
            </String>
          </TextLine>
          <TextLine ID="l5" HPOS="50" VPOS="250" WIDTH="826" HEIGHT="40">
            <String ID="l5w1" CONTENT="in" HPOS="50" VPOS="250" WIDTH="28" HEIGHT="40"/>
            <SP/>
            <String ID="l5w2" CONTENT="das" HPOS="92" VPOS="250" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l5w3" CONTENT="Thal" HPOS="148" VPOS="250" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l5w4" CONTENT="ſiehet," HPOS="218" VPOS="250" WIDTH="98" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:steht; historicalTrace:[(s:ſ,0)(t:et,4)]; printed:ſtehet; ocrTrace:[(t:i,1)]; confidence:0.039;}">ſtehet,</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l5w5" CONTENT="der" HPOS="330" VPOS="250" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l5w6" CONTENT="findet" HPOS="386" VPOS="250" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l5w7" CONTENT="viel" HPOS="484" VPOS="250" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l5w8" CONTENT="Gärten" HPOS="554" VPOS="250" WIDTH="84" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:Garten; historicalTrace:[]; printed:Garten; ocrTrace:[(a:ä,1)]; confidence:0.052;}">Garten</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l5w9" CONTENT="und" HPOS="652" VPOS="250" WIDTH="42" HEIGHT="40" WC="0.962">
              <ALTERNATIVE PURPOSE="OCR">uud</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l5w10" CONTENT="Häuſer," HPOS="708" VPOS="250" WIDTH="98" HEIGHT="40"/>
            <SP/>
            <String ID="l5w11" CONTENT="auch" HPOS="820" VPOS="250" WIDTH="56" HEIGHT="40"/>
          </TextLine>
          <TextLine ID="l6" HPOS="50" VPOS="300" WIDTH="546" HEIGHT="40">
            <String ID="l6w1" CONTENT="einen" HPOS="50" VPOS="300" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l6w2" CONTENT="großen" HPOS="134" VPOS="300" WIDTH="84" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:großen; historicalTrace:[(ß:ſſ,3)]; printed:groſſen; ocrTrace:[(ſſ:ß,3)]; confidence:0.031;}">groſſen</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l6w3" CONTENT="Wald," HPOS="232" VPOS="300" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l6w4" CONTENT="der" HPOS="316" VPOS="300" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l6w5" CONTENT="eine" HPOS="372" VPOS="300" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l6w6" CONTENT="halbe" HPOS="442" VPOS="300" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l6w7" CONTENT="Stun-" HPOS="526" VPOS="300" WIDTH="70" HEIGHT="40" WC="0.982">
              <ALTERNATIVE PURPOSE="OCR">Stnn-</ALTERNATIVE>
            </String>
          </TextLine>
          <TextLine ID="l7" HPOS="50" VPOS="350" WIDTH="840" HEIGHT="40">
            <String ID="l7w1" CONTENT="de" HPOS="50" VPOS="350" WIDTH="28" HEIGHT="40"/>
            <SP/>
            <String ID="l7w2" CONTENT="davon" HPOS="92" VPOS="350" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l7w3" CONTENT="lieget." HPOS="176" VPOS="350" WIDTH="98" HEIGHT="40"/>
            <SP/>
            <String ID="l7w4" CONTENT="Die" HPOS="288" VPOS="350" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l7w5" CONTENT="Leute" HPOS="344" VPOS="350" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l7w6" CONTENT="ſind" HPOS="428" VPOS="350" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l7w7" CONTENT="fleißig" HPOS="498" VPOS="350" WIDTH="98" HEIGHT="40"/>
            <SP/>
            <String ID="l7w8" CONTENT="und" HPOS="610" VPOS="350" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l7w9" CONTENT="halten" HPOS="666" VPOS="350" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l7w10" CONTENT="ihr" HPOS="764" VPOS="350" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l7w11" CONTENT="Wort," HPOS="820" VPOS="350" WIDTH="70" HEIGHT="40"/>
          </TextLine>
          <TextLine ID="l8" HPOS="50" VPOS="400" WIDTH="826" HEIGHT="40">
            <String ID="l8w1" CONTENT="doch" HPOS="50" VPOS="400" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l8w2" CONTENT="iſt" HPOS="120" VPOS="400" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l8w3" CONTENT="ihnen" HPOS="176" VPOS="400" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l8w4" CONTENT="nicht" HPOS="260" VPOS="400" WIDTH="70" HEIGHT="40" WC="0.995">
              <ALTERNATIVE PURPOSE="OCR">nicbt</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l8w5" CONTENT="leicht" HPOS="344" VPOS="400" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l8w6" CONTENT="etwas" HPOS="442" VPOS="400" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l8w7" CONTENT="neues" HPOS="526" VPOS="400" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l8w8" CONTENT="zu" HPOS="610" VPOS="400" WIDTH="28" HEIGHT="40"/>
            <SP/>
            <String ID="l8w9" CONTENT="ſagen." HPOS="652" VPOS="400" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l8w10" CONTENT="Im" HPOS="750" VPOS="400" WIDTH="28" HEIGHT="40"/>
            <SP/>
            <String ID="l8w11" CONTENT="Winter" HPOS="792" VPOS="400" WIDTH="84" HEIGHT="40"/>
          </TextLine>
          <TextLine ID="l9" HPOS="50" VPOS="450" WIDTH="784" HEIGHT="40">
            <String ID="l9w1" CONTENT="gehet" HPOS="50" VPOS="450" WIDTH="70" HEIGHT="40"/>
            <SP/>
            <String ID="l9w2" CONTENT="niemand" HPOS="134" VPOS="450" WIDTH="98" HEIGHT="40"/>
            <SP/>
            <String ID="l9w3" CONTENT="ohne" HPOS="246" VPOS="450" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l9w4" CONTENT="Noth" HPOS="316" VPOS="450" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l9w5" CONTENT="aus" HPOS="386" VPOS="450" WIDTH="42" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:auf; historicalTrace:[]; printed:auf; ocrTrace:[(f:s,2)]; confidence:0.043;}">auf</ALTERNATIVE>
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:aus; historicalTrace:[(s:ß,2)]; printed:auß; ocrTrace:[(ß:s,2)]; confidence:0.011;}">auß</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l9w6" CONTENT="dem" HPOS="442" VPOS="450" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l9w7" CONTENT="Hauſe," HPOS="498" VPOS="450" WIDTH="84" HEIGHT="40"/>
            <SP/>
            <String ID="l9w8" CONTENT="weil" HPOS="596" VPOS="450" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l9w9" CONTENT="der" HPOS="666" VPOS="450" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l9w10" CONTENT="Weg" HPOS="722" VPOS="450" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l9w11" CONTENT="ſehr" HPOS="778" VPOS="450" WIDTH="56" HEIGHT="40"/>
          </TextLine>
          <TextLine ID="l10" HPOS="50" VPOS="500" WIDTH="854" HEIGHT="40">
            <String ID="l10w1" CONTENT="ſchlecht" HPOS="50" VPOS="500" WIDTH="112" HEIGHT="40"/>
            <SP/>
            <String ID="l10w2" CONTENT="iſt," HPOS="176" VPOS="500" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l10w3" CONTENT="vnd" HPOS="246" VPOS="500" WIDTH="42" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:und; historicalTrace:[]; printed:und; ocrTrace:[(u:v,0)]; confidence:0.027;}">und</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l10w4" CONTENT="der" HPOS="302" VPOS="500" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l10w5" CONTENT="Herr" HPOS="358" VPOS="500" WIDTH="56" HEIGHT="40"/>
            <SP/>
            <String ID="l10w6" CONTENT="Qwertz" HPOS="428" VPOS="500" WIDTH="84" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; historicalTrace:[]; printed:Quertz; ocrTrace:[(u:w,1)]; confidence:0.171;}">Quertz</ALTERNATIVE>
              <ALTERNATIVE PURPOSE="profiler {source:profile; historicalTrace:[]; printed:qwertz; ocrTrace:[(q:Q,0)]; confidence:0.005;}">qwertz</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l10w7" CONTENT="hat" HPOS="526" VPOS="500" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l10w8" CONTENT="ihn" HPOS="582" VPOS="500" WIDTH="42" HEIGHT="40"/>
            <SP/>
            <String ID="l10w9" CONTENT="nie" HPOS="638" VPOS="500" WIDTH="42" HEIGHT="40">
              <ALTERNATIVE PURPOSE="profiler {source:profile; modern:nicht; historicalTrace:[(cht:t,2)]; printed:nit; ocrTrace:[(t:e,2)]; confidence:0.028;}">nit</ALTERNATIVE>
            </String>
            <SP/>
            <String ID="l10w10" CONTENT="beſſern" HPOS="694" VPOS="500" WIDTH="98" HEIGHT="40"/>
            <SP/>
            <String ID="l10w11" CONTENT="laſſen." HPOS="806" VPOS="500" WIDTH="98" HEIGHT="40"/>
          </TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
