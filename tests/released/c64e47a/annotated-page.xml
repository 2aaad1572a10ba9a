<?xml version='1.0' encoding='UTF-8'?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">
  <Metadata>
    <Creator>ocrd_profiler's tests</Creator>
    <Created>1970-01-01T00:00:00</Created>
    <LastChange>1970-01-01T00:00:00</LastChange>
    <MetadataItem type="processingStep" name="recognition/post-correction" value="profile-ocr">
      <Labels externalModel="ocrd-tool" externalId="parameters">
        <Label value="candidates" type="alternatives"/>
        <Label value="False" type="correct"/>
        <Label value="0.5" type="correct_threshold"/>
        <Label value="True" type="flag_uninterpretable"/>
        <Label value="auto" type="language"/>
        <Label value="False" type="learn_only"/>
        <Label value="5" type="max_candidates"/>
        <Label value="2" type="max_errors"/>
        <Label value="2" type="max_patterns"/>
        <Label value="full" type="method"/>
        <Label value="0.5" type="min_confidence"/>
        <Label value="" type="modern_lexicon"/>
        <Label value="extended" type="pattern_list"/>
        <Label value="" type="patterns"/>
        <Label value="True" type="report"/>
        <Label value="4" type="rounds"/>
        <Label value="" type="special_lexicon"/>
        <Label value="0" type="threads"/>
        <Label value="0.5" type="threshold"/>
        <Label value="" type="traced_lexicon"/>
        <Label value="" type="untraced_lexicon"/>
        <Label value="" type="weights"/>
        <Label value="" type="without"/>
      </Labels>
      <Labels externalModel="ocrd-tool" externalId="version">
        <Label value="0.2.0" type="profile-ocr"/>
      </Labels>
    </MetadataItem>
  </Metadata>
  <Page imageFilename="page.png" imageWidth="1000" imageHeight="600">
    <TextRegion id="r1">
      <Coords points="50,50 980,50 980,540 50,540"/>
      <TextLine id="l1">
        <Coords points="50,50 918,50 918,90 50,90"/>
        <Word id="l1w1" custom="profiler {suspicious:false; errorProbability:0.009;}">
          <Coords points="50,50 134,50 134,90 50,90"/>
          <TextEquiv index="1">
            <Unicode>Mitten</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w2" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="148,50 204,50 204,90 148,90"/>
          <TextEquiv index="1">
            <Unicode>auff</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w3" custom="profiler {suspicious:false; errorProbability:0.001;}">
          <Coords points="218,50 260,50 260,90 218,90"/>
          <TextEquiv index="1">
            <Unicode>dem</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w4" custom="profiler {suspicious:false; errorProbability:0.014;}">
          <Coords points="274,50 372,50 372,90 274,90"/>
          <TextEquiv index="1">
            <Unicode>Marckte</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w5" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="386,50 470,50 470,90 386,90"/>
          <TextEquiv index="1">
            <Unicode>ſtehet</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w6" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="484,50 526,50 526,90 484,90"/>
          <TextEquiv index="1">
            <Unicode>ein</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w7" custom="profiler {suspicious:false; errorProbability:0.012;}">
          <Coords points="540,50 610,50 610,90 540,90"/>
          <TextEquiv index="1">
            <Unicode>hoher</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w8" custom="profiler {suspicious:true; errorProbability:0.99;}">
          <Coords points="624,50 708,50 708,90 624,90"/>
          <TextEquiv index="1">
            <Unicode>Tnurm,</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.96" dataType="other" dataTypeDetails="profiler {source:profile; modern:Turm; historicalTrace:[(t:th,0)]; printed:Thurm; ocrTrace:[(h:n,1)];}">
            <Unicode>Thurm,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w9" custom="profiler {suspicious:true; errorProbability:0.82;}">
          <Coords points="722,50 764,50 764,90 722,90"/>
          <TextEquiv index="1">
            <Unicode>uud</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.812" dataType="other" dataTypeDetails="profiler {source:profile; modern:und; historicalTrace:[]; printed:und; ocrTrace:[(n:u,1)];}">
            <Unicode>und</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w10" custom="profiler {suspicious:false; errorProbability:0.005;}">
          <Coords points="778,50 848,50 848,90 778,90"/>
          <TextEquiv index="1">
            <Unicode>dabey</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l1w11" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="862,50 918,50 918,90 862,90"/>
          <TextEquiv index="1">
            <Unicode>eine</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>Mitten auff dem Marckte ſtehet ein hoher Tnurm, uud dabey eine</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l2">
        <Coords points="50,100 932,100 932,140 50,140"/>
        <Word id="l2w1" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="50,100 106,100 106,140 50,140"/>
          <TextEquiv index="1">
            <Unicode>alte</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w2" custom="profiler {suspicious:true; errorProbability:0.997;}">
          <Coords points="120,100 218,100 218,140 120,140"/>
          <TextEquiv index="1">
            <Unicode>Kirchc,</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.987" dataType="other" dataTypeDetails="profiler {source:profile; modern:Kirche; historicalTrace:[]; printed:Kirche; ocrTrace:[(e:c,5)];}">
            <Unicode>Kirche,</Unicode>
          </TextEquiv>
          <TextEquiv index="3" conf="0.008" dataType="other" dataTypeDetails="profiler {source:profile; modern:Kirchen; historicalTrace:[]; printed:Kirchen; ocrTrace:[(en:c,5)];}">
            <Unicode>Kirchen,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w3" custom="profiler {suspicious:false; errorProbability:0.005;}">
          <Coords points="232,100 316,100 316,140 232,140"/>
          <TextEquiv index="1">
            <Unicode>welche</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w4" custom="profiler {suspicious:false; errorProbability:0.001;}">
          <Coords points="330,100 372,100 372,140 330,140"/>
          <TextEquiv index="1">
            <Unicode>die</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w5" custom="profiler {suspicious:false; errorProbability:0.02;}">
          <Coords points="386,100 470,100 470,140 386,140"/>
          <TextEquiv index="1">
            <Unicode>Bürger</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w6" custom="profiler {suspicious:false; errorProbability:0.006;}">
          <Coords points="484,100 526,100 526,140 484,140"/>
          <TextEquiv index="1">
            <Unicode>vor</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w7" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="540,100 624,100 624,140 540,140"/>
          <TextEquiv index="1">
            <Unicode>vielen</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w8" custom="profiler {suspicious:false; errorProbability:0.007;}">
          <Coords points="638,100 722,100 722,140 638,140"/>
          <TextEquiv index="1">
            <Unicode>Jahren</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w9" custom="profiler {suspicious:false; errorProbability:0.01;}">
          <Coords points="736,100 834,100 834,140 736,140"/>
          <TextEquiv index="1">
            <Unicode>gebauet</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l2w10" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="848,100 932,100 932,140 848,140"/>
          <TextEquiv index="1">
            <Unicode>haben.</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>alte Kirchc, welche die Bürger vor vielen Jahren gebauet haben.</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l3">
        <Coords points="50,150 918,150 918,190 50,190"/>
        <Word id="l3w1" custom="profiler {suspicious:false; errorProbability:0.005;}">
          <Coords points="50,150 92,150 92,190 50,190"/>
          <TextEquiv index="1">
            <Unicode>Das</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w2" custom="profiler {suspicious:true; errorProbability:0.976;}">
          <Coords points="106,150 148,150 148,190 106,190"/>
          <TextEquiv index="1">
            <Unicode>Waſ</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.972" dataType="other" dataTypeDetails="profiler {source:profile; modern:Wasser; historicalTrace:[(s:ſ,2)(s:ſ,3)]; printed:Waſſer; ocrTrace:[(: ,3)]; piece:0; pieces:2;}">
            <Unicode>Waſſer</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w3" custom="profiler {suspicious:true; errorProbability:0.975;}">
          <Coords points="162,150 204,150 204,190 162,190"/>
          <TextEquiv index="1">
            <Unicode>ſer</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.968" dataType="other" dataTypeDetails="profiler {source:profile; modern:Wasser; historicalTrace:[(s:ſ,2)(s:ſ,3)]; printed:Waſſer; ocrTrace:[(: ,3)]; piece:1; pieces:2;}">
            <Unicode>Waſſer</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w4" custom="profiler {suspicious:false; errorProbability:0.133;}">
          <Coords points="218,150 288,150 288,190 218,190"/>
          <TextEquiv index="1">
            <Unicode>kommt</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.127" dataType="other" dataTypeDetails="profiler {source:profile; modern:kommt; historicalTrace:[(o:ö,1)]; printed:kömmt; ocrTrace:[(ö:o,1)];}">
            <Unicode>kömmt</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w5" custom="profiler {suspicious:false; errorProbability:0.005;}">
          <Coords points="302,150 344,150 344,190 302,190"/>
          <TextEquiv index="1">
            <Unicode>von</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w6" custom="profiler {suspicious:false; errorProbability:0.001;}">
          <Coords points="358,150 400,150 400,190 358,190"/>
          <TextEquiv index="1">
            <Unicode>dem</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w7" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="414,150 484,150 484,190 414,190"/>
          <TextEquiv index="1">
            <Unicode>Berge</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w8" custom="profiler {suspicious:false; errorProbability:0.007;}">
          <Coords points="498,150 568,150 568,190 498,190"/>
          <TextEquiv index="1">
            <Unicode>herab</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w9" custom="profiler {suspicious:true; errorProbability:0.926;}">
          <Coords points="582,150 624,150 624,190 582,190"/>
          <TextEquiv index="1">
            <Unicode>uud</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.92" dataType="other" dataTypeDetails="profiler {source:profile; modern:und; historicalTrace:[]; printed:und; ocrTrace:[(n:u,1)];}">
            <Unicode>und</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w10" custom="profiler {suspicious:false; errorProbability:0.006;}">
          <Coords points="638,150 736,150 736,190 638,190"/>
          <TextEquiv index="1">
            <Unicode>treibet</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w11" custom="profiler {suspicious:false; errorProbability:0.009;}">
          <Coords points="750,150 806,150 806,190 750,190"/>
          <TextEquiv index="1">
            <Unicode>zwey</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l3w12" custom="profiler {suspicious:false; errorProbability:0.008;}">
          <Coords points="820,150 918,150 918,190 820,190"/>
          <TextEquiv index="1">
            <Unicode>Mühlen,</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>Das Waſ ſer kommt von dem Berge herab uud treibet zwey Mühlen,</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l4">
        <Coords points="50,200 904,200 904,240 50,240"/>
        <Word id="l4w1" custom="profiler {suspicious:false; errorProbability:0.007;}">
          <Coords points="50,200 92,200 92,240 50,240"/>
          <TextEquiv index="1">
            <Unicode>ehe</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w2" custom="profiler {suspicious:false; errorProbability:0.007;}">
          <Coords points="106,200 134,200 134,240 106,240"/>
          <TextEquiv index="1">
            <Unicode>es</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w3" custom="profiler {suspicious:false; errorProbability:0.006;}">
          <Coords points="148,200 218,200 218,240 148,240"/>
          <TextEquiv index="1">
            <Unicode>durch</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w4" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="232,200 274,200 274,240 232,240"/>
          <TextEquiv index="1">
            <Unicode>das</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w5" custom="profiler {suspicious:false; errorProbability:0.009;}">
          <Coords points="288,200 344,200 344,240 288,240"/>
          <TextEquiv index="1">
            <Unicode>Thor</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w6" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="358,200 386,200 386,240 358,240"/>
          <TextEquiv index="1">
            <Unicode>in</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w7" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="400,200 442,200 442,240 400,240"/>
          <TextEquiv index="1">
            <Unicode>die</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w8" custom="profiler {suspicious:false; errorProbability:0.01;}">
          <Coords points="456,200 526,200 526,240 456,240"/>
          <TextEquiv index="1">
            <Unicode>Stadt</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w9" custom="profiler {suspicious:false; errorProbability:0.069;}">
          <Coords points="540,200 652,200 652,240 540,240"/>
          <TextEquiv index="1">
            <Unicode>fließet.</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.056" dataType="other" dataTypeDetails="profiler {source:profile; modern:fließt; historicalTrace:[(ß:ſſ,4)(t:et,5)]; printed:flieſſet; ocrTrace:[(ſſ:ß,4)];}">
            <Unicode>flieſſet.</Unicode>
          </TextEquiv>
          <TextEquiv index="3" conf="0.008" dataType="other" dataTypeDetails="profiler {source:profile; modern:flieht; historicalTrace:[(t:et,5)]; printed:fliehet; ocrTrace:[(h:ß,4)];}">
            <Unicode>fliehet.</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w10" custom="profiler {suspicious:false; errorProbability:0.016;}">
          <Coords points="666,200 708,200 708,240 666,240"/>
          <TextEquiv index="1">
            <Unicode>Wer</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w11" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="722,200 764,200 764,240 722,240"/>
          <TextEquiv index="1">
            <Unicode>von</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l4w12" custom="profiler {suspicious:true; errorProbability:0.978;}">
          <Coords points="778,200 904,200 904,240 778,240"/>
          <TextEquiv index="1">
            <Unicode>derBrücke</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.963" dataType="other" dataTypeDetails="profiler {source:profile; modern:der Brücke; historicalTrace:[]; printed:der Brücke; ocrTrace:[( :,3)];}">
            <Unicode>der Brücke</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>ehe es durch das Thor in die Stadt fließet. Wer von derBrücke</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l5">
        <Coords points="50,250 876,250 876,290 50,290"/>
        <Word id="l5w1" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="50,250 78,250 78,290 50,290"/>
          <TextEquiv index="1">
            <Unicode>in</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w2" custom="profiler {suspicious:false; errorProbability:0.001;}">
          <Coords points="92,250 134,250 134,290 92,290"/>
          <TextEquiv index="1">
            <Unicode>das</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w3" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="148,250 204,250 204,290 148,290"/>
          <TextEquiv index="1">
            <Unicode>Thal</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w4" custom="profiler {suspicious:false; errorProbability:0.044;}">
          <Coords points="218,250 316,250 316,290 218,290"/>
          <TextEquiv index="1">
            <Unicode>ſiehet,</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.039" dataType="other" dataTypeDetails="profiler {source:profile; modern:steht; historicalTrace:[(s:ſ,0)(t:et,4)]; printed:ſtehet; ocrTrace:[(t:i,1)];}">
            <Unicode>ſtehet,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w5" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="330,250 372,250 372,290 330,290"/>
          <TextEquiv index="1">
            <Unicode>der</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w6" custom="profiler {suspicious:false; errorProbability:0.006;}">
          <Coords points="386,250 470,250 470,290 386,290"/>
          <TextEquiv index="1">
            <Unicode>findet</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w7" custom="profiler {suspicious:false; errorProbability:0.008;}">
          <Coords points="484,250 540,250 540,290 484,290"/>
          <TextEquiv index="1">
            <Unicode>viel</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w8" custom="profiler {suspicious:false; errorProbability:0.059;}">
          <Coords points="554,250 638,250 638,290 554,290"/>
          <TextEquiv index="1">
            <Unicode>Gärten</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.052" dataType="other" dataTypeDetails="profiler {source:profile; modern:Garten; historicalTrace:[]; printed:Garten; ocrTrace:[(a:ä,1)];}">
            <Unicode>Garten</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w9" custom="profiler {suspicious:true; errorProbability:0.969;}">
          <Coords points="652,250 694,250 694,290 652,290"/>
          <TextEquiv index="1">
            <Unicode>uud</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.962" dataType="other" dataTypeDetails="profiler {source:profile; modern:und; historicalTrace:[]; printed:und; ocrTrace:[(n:u,1)];}">
            <Unicode>und</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w10" custom="profiler {suspicious:false; errorProbability:0.008;}">
          <Coords points="708,250 806,250 806,290 708,290"/>
          <TextEquiv index="1">
            <Unicode>Häuſer,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l5w11" custom="profiler {suspicious:false; errorProbability:0.023;}">
          <Coords points="820,250 876,250 876,290 820,290"/>
          <TextEquiv index="1">
            <Unicode>auch</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>in das Thal ſiehet, der findet viel Gärten uud Häuſer, auch</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l6">
        <Coords points="50,300 596,300 596,340 50,340"/>
        <Word id="l6w1" custom="profiler {suspicious:false; errorProbability:0.006;}">
          <Coords points="50,300 120,300 120,340 50,340"/>
          <TextEquiv index="1">
            <Unicode>einen</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l6w2" custom="profiler {suspicious:false; errorProbability:0.034;}">
          <Coords points="134,300 218,300 218,340 134,340"/>
          <TextEquiv index="1">
            <Unicode>großen</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.031" dataType="other" dataTypeDetails="profiler {source:profile; modern:großen; historicalTrace:[(ß:ſſ,3)]; printed:groſſen; ocrTrace:[(ſſ:ß,3)];}">
            <Unicode>groſſen</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l6w3" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="232,300 302,300 302,340 232,340"/>
          <TextEquiv index="1">
            <Unicode>Wald,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l6w4" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="316,300 358,300 358,340 316,340"/>
          <TextEquiv index="1">
            <Unicode>der</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l6w5" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="372,300 428,300 428,340 372,340"/>
          <TextEquiv index="1">
            <Unicode>eine</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l6w6" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="442,300 512,300 512,340 442,340"/>
          <TextEquiv index="1">
            <Unicode>halbe</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l6w7" custom="profiler {suspicious:true; errorProbability:0.988;}">
          <Coords points="526,300 596,300 596,340 526,340"/>
          <TextEquiv index="1">
            <Unicode>Stnn-</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.982" dataType="other" dataTypeDetails="profiler {source:profile; modern:Stunde; historicalTrace:[]; printed:Stunde; ocrTrace:[(u:n,2)];}">
            <Unicode>Stun-</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>einen großen Wald, der eine halbe Stnn-</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l7">
        <Coords points="50,350 890,350 890,390 50,390"/>
        <Word id="l7w1" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="50,350 78,350 78,390 50,390"/>
          <TextEquiv index="1">
            <Unicode>de</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w2" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="92,350 162,350 162,390 92,390"/>
          <TextEquiv index="1">
            <Unicode>davon</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w3" custom="profiler {suspicious:false; errorProbability:0.02;}">
          <Coords points="176,350 274,350 274,390 176,390"/>
          <TextEquiv index="1">
            <Unicode>lieget.</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w4" custom="profiler {suspicious:false; errorProbability:0.001;}">
          <Coords points="288,350 330,350 330,390 288,390"/>
          <TextEquiv index="1">
            <Unicode>Die</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w5" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="344,350 414,350 414,390 344,390"/>
          <TextEquiv index="1">
            <Unicode>Leute</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w6" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="428,350 484,350 484,390 428,390"/>
          <TextEquiv index="1">
            <Unicode>ſind</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w7" custom="profiler {suspicious:false; errorProbability:0.006;}">
          <Coords points="498,350 596,350 596,390 498,390"/>
          <TextEquiv index="1">
            <Unicode>fleißig</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w8" custom="profiler {suspicious:false; errorProbability:0.024;}">
          <Coords points="610,350 652,350 652,390 610,390"/>
          <TextEquiv index="1">
            <Unicode>und</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w9" custom="profiler {suspicious:false; errorProbability:0.018;}">
          <Coords points="666,350 750,350 750,390 666,390"/>
          <TextEquiv index="1">
            <Unicode>halten</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w10" custom="profiler {suspicious:false; errorProbability:0.011;}">
          <Coords points="764,350 806,350 806,390 764,390"/>
          <TextEquiv index="1">
            <Unicode>ihr</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l7w11" custom="profiler {suspicious:false; errorProbability:0.005;}">
          <Coords points="820,350 890,350 890,390 820,390"/>
          <TextEquiv index="1">
            <Unicode>Wort,</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>de davon lieget. Die Leute ſind fleißig und halten ihr Wort,</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l8">
        <Coords points="50,400 876,400 876,440 50,440"/>
        <Word id="l8w1" custom="profiler {suspicious:false; errorProbability:0.005;}">
          <Coords points="50,400 106,400 106,440 50,440"/>
          <TextEquiv index="1">
            <Unicode>doch</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w2" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="120,400 162,400 162,440 120,440"/>
          <TextEquiv index="1">
            <Unicode>iſt</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w3" custom="profiler {suspicious:false; errorProbability:0.011;}">
          <Coords points="176,400 246,400 246,440 176,440"/>
          <TextEquiv index="1">
            <Unicode>ihnen</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w4" custom="profiler {suspicious:true; errorProbability:0.999;}">
          <Coords points="260,400 330,400 330,440 260,440"/>
          <TextEquiv index="1">
            <Unicode>nicbt</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.995" dataType="other" dataTypeDetails="profiler {source:profile; modern:nicht; historicalTrace:[]; printed:nicht; ocrTrace:[(h:b,3)];}">
            <Unicode>nicht</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w5" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="344,400 428,400 428,440 344,440"/>
          <TextEquiv index="1">
            <Unicode>leicht</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w6" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="442,400 512,400 512,440 442,440"/>
          <TextEquiv index="1">
            <Unicode>etwas</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w7" custom="profiler {suspicious:false; errorProbability:0.011;}">
          <Coords points="526,400 596,400 596,440 526,440"/>
          <TextEquiv index="1">
            <Unicode>neues</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w8" custom="profiler {suspicious:false; errorProbability:0.005;}">
          <Coords points="610,400 638,400 638,440 610,440"/>
          <TextEquiv index="1">
            <Unicode>zu</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w9" custom="profiler {suspicious:false; errorProbability:0.015;}">
          <Coords points="652,400 736,400 736,440 652,440"/>
          <TextEquiv index="1">
            <Unicode>ſagen.</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w10" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="750,400 778,400 778,440 750,440"/>
          <TextEquiv index="1">
            <Unicode>Im</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l8w11" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="792,400 876,400 876,440 792,440"/>
          <TextEquiv index="1">
            <Unicode>Winter</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>doch iſt ihnen nicbt leicht etwas neues zu ſagen. Im Winter</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l9">
        <Coords points="50,450 834,450 834,490 50,490"/>
        <Word id="l9w1" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="50,450 120,450 120,490 50,490"/>
          <TextEquiv index="1">
            <Unicode>gehet</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w2" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="134,450 232,450 232,490 134,490"/>
          <TextEquiv index="1">
            <Unicode>niemand</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w3" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="246,450 302,450 302,490 246,490"/>
          <TextEquiv index="1">
            <Unicode>ohne</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w4" custom="profiler {suspicious:false; errorProbability:0.011;}">
          <Coords points="316,450 372,450 372,490 316,490"/>
          <TextEquiv index="1">
            <Unicode>Noth</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w5" custom="profiler {suspicious:false; errorProbability:0.059;}">
          <Coords points="386,450 428,450 428,490 386,490"/>
          <TextEquiv index="1">
            <Unicode>aus</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.043" dataType="other" dataTypeDetails="profiler {source:profile; modern:auf; historicalTrace:[]; printed:auf; ocrTrace:[(f:s,2)];}">
            <Unicode>auf</Unicode>
          </TextEquiv>
          <TextEquiv index="3" conf="0.011" dataType="other" dataTypeDetails="profiler {source:profile; modern:aus; historicalTrace:[(s:ß,2)]; printed:auß; ocrTrace:[(ß:s,2)];}">
            <Unicode>auß</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w6" custom="profiler {suspicious:false; errorProbability:0.001;}">
          <Coords points="442,450 484,450 484,490 442,490"/>
          <TextEquiv index="1">
            <Unicode>dem</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w7" custom="profiler {suspicious:false; errorProbability:0.006;}">
          <Coords points="498,450 582,450 582,490 498,490"/>
          <TextEquiv index="1">
            <Unicode>Hauſe,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w8" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="596,450 652,450 652,490 596,490"/>
          <TextEquiv index="1">
            <Unicode>weil</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w9" custom="profiler {suspicious:false; errorProbability:0.001;}">
          <Coords points="666,450 708,450 708,490 666,490"/>
          <TextEquiv index="1">
            <Unicode>der</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w10" custom="profiler {suspicious:false; errorProbability:0.005;}">
          <Coords points="722,450 764,450 764,490 722,490"/>
          <TextEquiv index="1">
            <Unicode>Weg</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l9w11" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="778,450 834,450 834,490 778,490"/>
          <TextEquiv index="1">
            <Unicode>ſehr</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>gehet niemand ohne Noth aus dem Hauſe, weil der Weg ſehr</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="l10">
        <Coords points="50,500 904,500 904,540 50,540"/>
        <Word id="l10w1" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="50,500 162,500 162,540 50,540"/>
          <TextEquiv index="1">
            <Unicode>ſchlecht</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w2" custom="profiler {suspicious:false; errorProbability:0.002;}">
          <Coords points="176,500 232,500 232,540 176,540"/>
          <TextEquiv index="1">
            <Unicode>iſt,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w3" custom="profiler {suspicious:false; errorProbability:0.044;}">
          <Coords points="246,500 288,500 288,540 246,540"/>
          <TextEquiv index="1">
            <Unicode>vnd</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.027" dataType="other" dataTypeDetails="profiler {source:profile; modern:und; historicalTrace:[]; printed:und; ocrTrace:[(u:v,0)];}">
            <Unicode>und</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w4" custom="profiler {suspicious:false; errorProbability:0.001;}">
          <Coords points="302,500 344,500 344,540 302,540"/>
          <TextEquiv index="1">
            <Unicode>der</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w5" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="358,500 414,500 414,540 358,540"/>
          <TextEquiv index="1">
            <Unicode>Herr</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w6" custom="profiler {suspicious:false; errorProbability:0.434;}">
          <Coords points="428,500 512,500 512,540 428,540"/>
          <TextEquiv index="1">
            <Unicode>Qwertz</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.171" dataType="other" dataTypeDetails="profiler {source:profile; historicalTrace:[]; printed:Quertz; ocrTrace:[(u:w,1)];}">
            <Unicode>Quertz</Unicode>
          </TextEquiv>
          <TextEquiv index="3" conf="0.005" dataType="other" dataTypeDetails="profiler {source:profile; historicalTrace:[]; printed:qwertz; ocrTrace:[(q:Q,0)];}">
            <Unicode>qwertz</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w7" custom="profiler {suspicious:false; errorProbability:0.004;}">
          <Coords points="526,500 568,500 568,540 526,540"/>
          <TextEquiv index="1">
            <Unicode>hat</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w8" custom="profiler {suspicious:false; errorProbability:0.016;}">
          <Coords points="582,500 624,500 624,540 582,540"/>
          <TextEquiv index="1">
            <Unicode>ihn</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w9" custom="profiler {suspicious:false; errorProbability:0.04;}">
          <Coords points="638,500 680,500 680,540 638,540"/>
          <TextEquiv index="1">
            <Unicode>nie</Unicode>
          </TextEquiv>
          <TextEquiv index="2" conf="0.028" dataType="other" dataTypeDetails="profiler {source:profile; modern:nicht; historicalTrace:[(cht:t,2)]; printed:nit; ocrTrace:[(t:e,2)];}">
            <Unicode>nit</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w10" custom="profiler {suspicious:false; errorProbability:0.003;}">
          <Coords points="694,500 792,500 792,540 694,540"/>
          <TextEquiv index="1">
            <Unicode>beſſern</Unicode>
          </TextEquiv>
        </Word>
        <Word id="l10w11" custom="profiler {suspicious:false; errorProbability:0.007;}">
          <Coords points="806,500 904,500 904,540 806,540"/>
          <TextEquiv index="1">
            <Unicode>laſſen.</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>ſchlecht iſt, vnd der Herr Qwertz hat ihn nie beſſern laſſen.</Unicode>
        </TextEquiv>
      </TextLine>
    </TextRegion>
  </Page>
</PcGts>
