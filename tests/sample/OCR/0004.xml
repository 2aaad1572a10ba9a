<?xml version="1.0" encoding="UTF-8"?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" pcGtsId="OCR_0004">
<Metadata><Creator>ocrd_profiler</Creator><Created>2000-01-01T00:00:00</Created><LastChange>2000-01-01T00:00:00</LastChange></Metadata>
<Page imageFilename="IMG/0004.png" imageWidth="1040" imageHeight="1294">
<TextRegion id="r1"><Coords points="80,91 960,91 960,1154 80,1154"/>
<TextLine id="l1"><Coords points="81,91 397,91 397,127 81,127"/>
  <Word id="l1_w1"><Coords points="81,91 146,91 146,121 81,121"/><TextEquiv conf="0.93"><Unicode>Das</Unicode></TextEquiv></Word>
  <Word id="l1_w2"><Coords points="161,93 263,93 263,121 161,121"/><TextEquiv conf="0.91"><Unicode>vierdte</Unicode></TextEquiv></Word>
  <Word id="l1_w3"><Coords points="279,91 397,91 397,127 279,127"/><TextEquiv conf="0.88"><Unicode>Capitel.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Das vierdte Capitel.</Unicode></TextEquiv>
</TextLine>
<TextLine id="l2"><Coords points="83,145 958,145 958,180 83,180"/>
  <Word id="l2_w1"><Coords points="83,145 140,145 140,178 83,178"/><TextEquiv conf="0.93"><Unicode>Zur</Unicode></TextEquiv></Word>
  <Word id="l2_w2"><Coords points="155,145 350,145 350,175 155,175"/><TextEquiv conf="0.89"><Unicode>Danckbarkeit</Unicode></TextEquiv></Word>
  <Word id="l2_w3"><Coords points="365,147 521,147 521,175 365,175"/><TextEquiv conf="0.96"><Unicode>verordnete</Unicode></TextEquiv></Word>
  <Word id="l2_w4"><Coords points="537,147 582,147 582,175 537,175"/><TextEquiv conf="0.93"><Unicode>der</Unicode></TextEquiv></Word>
  <Word id="l2_w5"><Coords points="597,145 701,145 701,180 597,180"/><TextEquiv conf="0.90"><Unicode>Rath/</Unicode></TextEquiv></Word>
  <Word id="l2_w6"><Coords points="717,146 772,146 772,180 717,180"/><TextEquiv conf="0.96"><Unicode>daß</Unicode></TextEquiv></Word>
  <Word id="l2_w7"><Coords points="786,146 827,146 827,175 786,175"/><TextEquiv conf="0.93"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l2_w8"><Coords points="842,146 958,146 958,175 842,175"/><TextEquiv conf="0.92"><Unicode>Wittwe</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Zur Danckbarkeit verordnete der Rath/ daß die Wittwe</Unicode></TextEquiv>
</TextLine>
<TextLine id="l3"><Coords points="81,199 958,199 958,236 81,236"/>
  <Word id="l3_w1"><Coords points="81,200 122,200 122,229 81,229"/><TextEquiv conf="0.93"><Unicode>ihr</Unicode></TextEquiv></Word>
  <Word id="l3_w2"><Coords points="139,200 293,200 293,236 139,236"/><TextEquiv conf="0.91"><Unicode>Lebenlang</Unicode></TextEquiv></Word>
  <Word id="l3_w3"><Coords points="308,207 361,207 361,228 308,228"/><TextEquiv conf="0.97"><Unicode>von</Unicode></TextEquiv></Word>
  <Word id="l3_w4"><Coords points="377,201 449,201 449,228 377,228"/><TextEquiv conf="0.96"><Unicode>allen</Unicode></TextEquiv></Word>
  <Word id="l3_w5"><Coords points="465,199 602,199 602,236 465,236"/><TextEquiv conf="0.93"><Unicode>Abgaben</Unicode></TextEquiv></Word>
  <Word id="l3_w6"><Coords points="618,200 674,200 674,231 618,231"/><TextEquiv conf="0.91"><Unicode>frey</Unicode></TextEquiv></Word>
  <Word id="l3_w7"><Coords points="690,199 768,199 768,230 690,230"/><TextEquiv conf="0.37"><Unicode>ſeyn-/</Unicode></TextEquiv></Word>
  <Word id="l3_w8"><Coords points="786,201 827,201 827,229 786,229"/><TextEquiv conf="0.96"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l3_w9"><Coords points="845,200 958,200 958,231 845,231"/><TextEquiv conf="0.95"><Unicode>Tochter</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>ihr Lebenlang von allen Abgaben frey ſeyn-/ die Tochter</Unicode></TextEquiv>
</TextLine>
<TextLine id="l4"><Coords points="81,253 958,253 958,289 81,289"/>
  <Word id="l4_w1"><Coords points="81,256 145,256 145,282 81,282"/><TextEquiv conf="0.84"><Unicode>aver</Unicode></TextEquiv></Word>
  <Word id="l4_w2"><Coords points="165,254 276,254 276,289 165,289"/><TextEquiv conf="0.96"><Unicode>jährlich</Unicode></TextEquiv></Word>
  <Word id="l4_w3"><Coords points="296,254 338,254 338,283 296,283"/><TextEquiv conf="0.96"><Unicode>ein</Unicode></TextEquiv></Word>
  <Word id="l4_w4"><Coords points="361,262 444,262 444,283 361,283"/><TextEquiv conf="0.96"><Unicode>neues</Unicode></TextEquiv></Word>
  <Word id="l4_w5"><Coords points="465,254 550,254 550,283 465,283"/><TextEquiv conf="0.96"><Unicode>Kleid</Unicode></TextEquiv></Word>
  <Word id="l4_w6"><Coords points="572,256 627,256 627,282 572,282"/><TextEquiv conf="0.95"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l4_w7"><Coords points="647,259 719,259 719,286 647,286"/><TextEquiv conf="0.93"><Unicode>zwey</Unicode></TextEquiv></Word>
  <Word id="l4_w8"><Coords points="740,253 856,253 856,286 740,286"/><TextEquiv conf="0.88"><Unicode>Scheſſel</Unicode></TextEquiv></Word>
  <Word id="l4_w9"><Coords points="877,255 958,255 958,282 877,282"/><TextEquiv conf="0.96"><Unicode>Korn</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>aver jährlich ein neues Kleid und zwey Scheſſel Korn</Unicode></TextEquiv>
</TextLine>
<TextLine id="l5"><Coords points="81,307 959,307 959,344 81,344"/>
  <Word id="l5_w1"><Coords points="81,308 241,308 241,344 81,344"/><TextEquiv conf="0.96"><Unicode>empfangen</Unicode></TextEquiv></Word>
  <Word id="l5_w2"><Coords points="255,307 322,307 322,339 255,339"/><TextEquiv conf="0.97"><Unicode>folle.</Unicode></TextEquiv></Word>
  <Word id="l5_w3"><Coords points="337,307 430,307 430,340 337,340"/><TextEquiv conf="0.21"><Unicode>Dafür</Unicode></TextEquiv></Word>
  <Word id="l5_w4"><Coords points="447,307 526,307 526,339 447,339"/><TextEquiv conf="0.91"><Unicode>muſte</Unicode></TextEquiv></Word>
  <Word id="l5_w5"><Coords points="540,308 571,308 571,339 540,339"/><TextEquiv conf="0.85"><Unicode>ſie</Unicode></TextEquiv></Word>
  <Word id="l5_w6"><Coords points="585,309 637,309 637,336 585,336"/><TextEquiv conf="0.97"><Unicode>alle</Unicode></TextEquiv></Word>
  <Word id="l5_w7"><Coords points="651,307 826,307 826,337 651,337"/><TextEquiv conf="0.96"><Unicode>Sonnabend</Unicode></TextEquiv></Word>
  <Word id="l5_w8"><Coords points="839,308 897,308 897,339 839,339"/><TextEquiv conf="0.25"><Unicode>auf</Unicode></TextEquiv></Word>
  <Word id="l5_w9"><Coords points="908,311 959,311 959,337 908,337"/><TextEquiv conf="0.96"><Unicode>den</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>empfangen folle. Dafür muſte ſie alle Sonnabend auf den</Unicode></TextEquiv>
</TextLine>
<TextLine id="l6"><Coords points="81,362 959,362 959,397 81,397"/>
  <Word id="l6_w1"><Coords points="81,362 189,362 189,393 81,393"/><TextEquiv conf="0.93"><Unicode>Thurm</Unicode></TextEquiv></Word>
  <Word id="l6_w2"><Coords points="209,362 320,362 320,397 209,397"/><TextEquiv conf="0.12"><Unicode>ſeigen-/</Unicode></TextEquiv></Word>
  <Word id="l6_w3"><Coords points="343,362 384,362 384,391 343,391"/><TextEquiv conf="0.96"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l6_w4"><Coords points="403,362 541,362 541,391 403,391"/><TextEquiv conf="0.95"><Unicode>Gewichte</Unicode></TextEquiv></Word>
  <Word id="l6_w5"><Coords points="559,362 704,362 704,394 559,394"/><TextEquiv conf="0.00"><Unicode>auſziehen</Unicode></TextEquiv></Word>
  <Word id="l6_w6"><Coords points="725,363 780,363 780,390 725,390"/><TextEquiv conf="0.96"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l6_w7"><Coords points="799,362 840,362 840,391 799,391"/><TextEquiv conf="0.96"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l6_w8"><Coords points="858,362 959,362 959,391 858,391"/><TextEquiv conf="0.97"><Unicode>Räder</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Thurm ſeigen-/ die Gewichte auſziehen und die Räder</Unicode></TextEquiv>
</TextLine>
<TextLine id="l7"><Coords points="82,415 959,415 959,453 82,453"/>
  <Word id="l7_w1"><Coords points="82,416 131,416 131,445 82,445"/><TextEquiv conf="0.94"><Unicode>mit</Unicode></TextEquiv></Word>
  <Word id="l7_w2"><Coords points="148,416 202,416 202,445 148,445"/><TextEquiv conf="0.86"><Unicode>Del</Unicode></TextEquiv></Word>
  <Word id="l7_w3"><Coords points="221,415 395,415 395,448 221,448"/><TextEquiv conf="0.75"><Unicode>beſkreichen/</Unicode></TextEquiv></Word>
  <Word id="l7_w4"><Coords points="413,417 524,417 524,445 413,445"/><TextEquiv conf="0.96"><Unicode>welches</Unicode></TextEquiv></Word>
  <Word id="l7_w5"><Coords points="544,416 574,416 574,447 544,447"/><TextEquiv conf="0.91"><Unicode>fie</Unicode></TextEquiv></Word>
  <Word id="l7_w6"><Coords points="592,416 659,416 659,444 592,444"/><TextEquiv conf="0.95"><Unicode>auch</Unicode></TextEquiv></Word>
  <Word id="l7_w7"><Coords points="677,416 740,416 740,444 677,444"/><TextEquiv conf="0.93"><Unicode>über</Unicode></TextEquiv></Word>
  <Word id="l7_w8"><Coords points="758,416 864,416 864,452 758,452"/><TextEquiv conf="0.91"><Unicode>viertzig</Unicode></TextEquiv></Word>
  <Word id="l7_w9"><Coords points="883,415 959,415 959,453 883,453"/><TextEquiv conf="0.97"><Unicode>Jahr</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>mit Del beſkreichen/ welches fie auch über viertzig Jahr</Unicode></TextEquiv>
</TextLine>
<TextLine id="l8"><Coords points="81,468 960,468 960,506 81,506"/>
  <Word id="l8_w1"><Coords points="81,470 193,470 193,503 81,503"/><TextEquiv conf="0.92"><Unicode>treulich</Unicode></TextEquiv></Word>
  <Word id="l8_w2"><Coords points="204,471 303,471 303,506 204,506"/><TextEquiv conf="0.97"><Unicode>gethan</Unicode></TextEquiv></Word>
  <Word id="l8_w3"><Coords points="317,471 370,471 370,498 317,498"/><TextEquiv conf="0.96"><Unicode>hat.</Unicode></TextEquiv></Word>
  <Word id="l8_w4"><Coords points="382,469 447,469 447,499 382,499"/><TextEquiv conf="0.96"><Unicode>Das</Unicode></TextEquiv></Word>
  <Word id="l8_w5"><Coords points="459,468 571,468 571,502 459,502"/><TextEquiv conf="0.68"><Unicode>Fenſter</Unicode></TextEquiv></Word>
  <Word id="l8_w6"><Coords points="584,469 637,469 637,503 584,503"/><TextEquiv conf="0.95"><Unicode>ließ</Unicode></TextEquiv></Word>
  <Word id="l8_w7"><Coords points="651,478 713,478 713,498 651,498"/><TextEquiv conf="0.96"><Unicode>man</Unicode></TextEquiv></Word>
  <Word id="l8_w8"><Coords points="726,471 773,471 773,498 726,498"/><TextEquiv conf="0.97"><Unicode>mit</Unicode></TextEquiv></Word>
  <Word id="l8_w9"><Coords points="787,470 872,470 872,499 787,499"/><TextEquiv conf="0.93"><Unicode>einem</Unicode></TextEquiv></Word>
  <Word id="l8_w10"><Coords points="885,470 960,470 960,501 885,501"/><TextEquiv conf="0.79"><Unicode>eiſer-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>treulich gethan hat. Das Fenſter ließ man mit einem eiſer-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l9"><Coords points="82,523 960,523 960,557 82,557"/>
  <Word id="l9_w1"><Coords points="82,532 133,532 133,552 82,552"/><TextEquiv conf="0.97"><Unicode>nen</Unicode></TextEquiv></Word>
  <Word id="l9_w2"><Coords points="146,524 237,524 237,553 146,553"/><TextEquiv conf="0.97"><Unicode>Gitter</Unicode></TextEquiv></Word>
  <Word id="l9_w3"><Coords points="249,524 428,524 428,553 249,553"/><TextEquiv conf="0.10"><Unicode>verwahren</Unicode></TextEquiv></Word>
  <Word id="l9_w4"><Coords points="443,526 499,526 499,552 443,552"/><TextEquiv conf="0.96"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l9_w5"><Coords points="511,524 552,524 552,553 511,553"/><TextEquiv conf="0.97"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l9_w6"><Coords points="565,523 674,523 674,554 565,554"/><TextEquiv conf="0.96"><Unicode>Dohlen</Unicode></TextEquiv></Word>
  <Word id="l9_w7"><Coords points="689,524 773,524 773,553 689,553"/><TextEquiv conf="0.97"><Unicode>haben</Unicode></TextEquiv></Word>
  <Word id="l9_w8"><Coords points="787,523 835,523 835,555 787,555"/><TextEquiv conf="0.86"><Unicode>fich</Unicode></TextEquiv></Word>
  <Word id="l9_w9"><Coords points="847,524 960,524 960,557 847,557"/><TextEquiv conf="0.95"><Unicode>hernach</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>nen Gitter verwahren und die Dohlen haben fich hernach</Unicode></TextEquiv>
</TextLine>
<TextLine id="l10"><Coords points="82,577 960,577 960,614 82,614"/>
  <Word id="l10_w1"><Coords points="82,583 161,583 161,607 82,607"/><TextEquiv conf="0.96"><Unicode>unter</Unicode></TextEquiv></Word>
  <Word id="l10_w2"><Coords points="175,579 234,579 234,607 175,607"/><TextEquiv conf="0.93"><Unicode>dem</Unicode></TextEquiv></Word>
  <Word id="l10_w3"><Coords points="249,577 342,577 342,607 249,607"/><TextEquiv conf="0.93"><Unicode>Dache</Unicode></TextEquiv></Word>
  <Word id="l10_w4"><Coords points="357,579 403,579 403,607 357,607"/><TextEquiv conf="0.97"><Unicode>der</Unicode></TextEquiv></Word>
  <Word id="l10_w5"><Coords points="418,578 517,578 517,610 418,610"/><TextEquiv conf="0.97"><Unicode>Kirche</Unicode></TextEquiv></Word>
  <Word id="l10_w6"><Coords points="531,578 589,578 589,607 531,607"/><TextEquiv conf="0.96"><Unicode>eine</Unicode></TextEquiv></Word>
  <Word id="l10_w7"><Coords points="604,579 702,579 702,607 604,607"/><TextEquiv conf="0.96"><Unicode>andere</Unicode></TextEquiv></Word>
  <Word id="l10_w8"><Coords points="717,578 871,578 871,614 717,614"/><TextEquiv conf="0.93"><Unicode>Wohnung</Unicode></TextEquiv></Word>
  <Word id="l10_w9"><Coords points="886,577 960,577 960,613 886,613"/><TextEquiv conf="0.91"><Unicode>geſu-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>unter dem Dache der Kirche eine andere Wohnung geſu-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l11"><Coords points="82,632 143,632 143,660 82,660"/>
  <Word id="l11_w1"><Coords points="82,632 143,632 143,660 82,660"/><TextEquiv conf="0.93"><Unicode>chet.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>chet.</Unicode></TextEquiv>
</TextLine>
<TextLine id="l12"><Coords points="81,685 959,685 959,722 81,722"/>
  <Word id="l12_w1"><Coords points="81,685 177,685 177,715 81,715"/><TextEquiv conf="0.96"><Unicode>Wenn</Unicode></TextEquiv></Word>
  <Word id="l12_w2"><Coords points="192,688 256,688 256,715 192,715"/><TextEquiv conf="0.96"><Unicode>aber</Unicode></TextEquiv></Word>
  <Word id="l12_w3"><Coords points="271,686 393,686 393,722 271,722"/><TextEquiv conf="0.96"><Unicode>heutiges</Unicode></TextEquiv></Word>
  <Word id="l12_w4"><Coords points="408,686 503,686 503,722 408,722"/><TextEquiv conf="0.97"><Unicode>Tages</Unicode></TextEquiv></Word>
  <Word id="l12_w5"><Coords points="519,694 550,694 550,719 519,719"/><TextEquiv conf="0.93"><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l12_w6"><Coords points="565,685 719,685 719,717 565,717"/><TextEquiv conf="0.92"><Unicode>Eſchelrode</Unicode></TextEquiv></Word>
  <Word id="l12_w7"><Coords points="734,686 842,686 842,719 734,719"/><TextEquiv conf="0.96"><Unicode>jemand</Unicode></TextEquiv></Word>
  <Word id="l12_w8"><Coords points="856,694 910,694 910,715 856,715"/><TextEquiv conf="0.93"><Unicode>aus</Unicode></TextEquiv></Word>
  <Word id="l12_w9"><Coords points="924,686 959,686 959,714 924,714"/><TextEquiv conf="0.93"><Unicode>ei-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Wenn aber heutiges Tages zu Eſchelrode jemand aus ei-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l13"><Coords points="82,735 959,735 959,780 82,780"/>
  <Word id="l13_w1"><Coords points="82,748 128,748 128,769 82,769"/><TextEquiv conf="0.96"><Unicode>ner</Unicode></TextEquiv></Word>
  <Word id="l13_w2"><Coords points="143,740 272,740 272,776 143,776"/><TextEquiv conf="0.96"><Unicode>geringen</Unicode></TextEquiv></Word>
  <Word id="l13_w3"><Coords points="288,739 379,739 379,771 288,771"/><TextEquiv conf="0.96"><Unicode>Sache</Unicode></TextEquiv></Word>
  <Word id="l13_w4"><Coords points="394,740 437,740 437,768 394,768"/><TextEquiv conf="0.95"><Unicode>ein</Unicode></TextEquiv></Word>
  <Word id="l13_w5"><Coords points="453,739 549,739 549,776 453,776"/><TextEquiv conf="0.95"><Unicode>groſſes</Unicode></TextEquiv></Word>
  <Word id="l13_w6"><Coords points="564,739 664,739 664,770 564,770"/><TextEquiv conf="0.93"><Unicode>Weſen</Unicode></TextEquiv></Word>
  <Word id="l13_w7"><Coords points="680,739 802,739 802,769 680,769"/><TextEquiv conf="0.87"><Unicode>machet</Unicode></TextEquiv></Word>
  <Word id="l13_w8"><Coords points="786,735 801,735 801,780 786,780"/><TextEquiv conf="0.86"><Unicode>-</Unicode></TextEquiv></Word>
  <Word id="l13_w9"><Coords points="817,739 842,739 842,768 817,768"/><TextEquiv conf="0.65"><Unicode>fo</Unicode></TextEquiv></Word>
  <Word id="l13_w10"><Coords points="855,740 959,740 959,776 855,776"/><TextEquiv conf="0.96"><Unicode>pflegen</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>ner geringen Sache ein groſſes Weſen machet - fo pflegen</Unicode></TextEquiv>
</TextLine>
<TextLine id="l14"><Coords points="81,793 958,793 958,828 81,828"/>
  <Word id="l14_w1"><Coords points="81,794 122,794 122,823 81,823"/><TextEquiv conf="0.96"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l14_w2"><Coords points="134,794 285,794 285,825 134,825"/><TextEquiv conf="0.79"><Unicode>Nachbarn</Unicode></TextEquiv></Word>
  <Word id="l14_w3"><Coords points="298,801 328,801 328,827 298,827"/><TextEquiv conf="0.96"><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l14_w4"><Coords points="341,793 467,793 467,828 341,828"/><TextEquiv conf="0.96"><Unicode>ſprechen:</Unicode></TextEquiv></Word>
  <Word id="l14_w5"><Coords points="480,802 506,802 506,823 480,823"/><TextEquiv conf="0.90"><Unicode>er</Unicode></TextEquiv></Word>
  <Word id="l14_w6"><Coords points="519,794 578,794 578,823 519,823"/><TextEquiv conf="0.56"><Unicode>ſolle</Unicode></TextEquiv></Word>
  <Word id="l14_w7"><Coords points="590,801 671,801 671,827 590,827"/><TextEquiv conf="0.96"><Unicode>zuvor</Unicode></TextEquiv></Word>
  <Word id="l14_w8"><Coords points="683,795 749,795 749,822 683,822"/><TextEquiv conf="0.96"><Unicode>nach</Unicode></TextEquiv></Word>
  <Word id="l14_w9"><Coords points="760,797 819,797 819,822 760,822"/><TextEquiv conf="0.96"><Unicode>dem</Unicode></TextEquiv></Word>
  <Word id="l14_w10"><Coords points="832,794 913,794 913,824 832,824"/><TextEquiv conf="0.22"><Unicode>Neffe</Unicode></TextEquiv></Word>
  <Word id="l14_w11"><Coords points="926,793 958,793 958,824 926,824"/><TextEquiv conf="0.88"><Unicode>ſe-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>die Nachbarn zu ſprechen: er ſolle zuvor nach dem Neffe ſe-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l15"><Coords points="82,847 959,847 959,884 82,884"/>
  <Word id="l15_w1"><Coords points="82,850 138,850 138,878 82,878"/><TextEquiv conf="0.95"><Unicode>hen.</Unicode></TextEquiv></Word>
  <Word id="l15_w2"><Coords points="152,847 211,847 211,876 152,876"/><TextEquiv conf="0.96"><Unicode>Der</Unicode></TextEquiv></Word>
  <Word id="l15_w3"><Coords points="224,848 346,848 346,884 224,884"/><TextEquiv conf="0.12"><Unicode>geneigte</Unicode></TextEquiv></Word>
  <Word id="l15_w4"><Coords points="360,847 433,847 433,877 360,877"/><TextEquiv conf="0.53"><Unicode>Leſer</Unicode></TextEquiv></Word>
  <Word id="l15_w5"><Coords points="446,848 523,848 523,877 446,877"/><TextEquiv conf="0.97"><Unicode>wolle</Unicode></TextEquiv></Word>
  <Word id="l15_w6"><Coords points="539,848 648,848 648,878 539,878"/><TextEquiv conf="0.96"><Unicode>hieraus</Unicode></TextEquiv></Word>
  <Word id="l15_w7"><Coords points="663,848 774,848 774,877 663,877"/><TextEquiv conf="0.77"><Unicode>lernen</Unicode></TextEquiv></Word>
  <Word id="l15_w8"><Coords points="787,848 841,848 841,880 787,880"/><TextEquiv conf="0.46"><Unicode>daß</Unicode></TextEquiv></Word>
  <Word id="l15_w9"><Coords points="854,849 896,849 896,876 854,876"/><TextEquiv conf="0.91"><Unicode>ein</Unicode></TextEquiv></Word>
  <Word id="l15_w10"><Coords points="910,856 959,856 959,883 910,883"/><TextEquiv conf="0.91"><Unicode>gu-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>hen. Der geneigte Leſer wolle hieraus lernen daß ein gu-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l16"><Coords points="82,901 958,901 958,935 82,935"/>
  <Word id="l16_w1"><Coords points="82,908 121,908 121,930 82,930"/><TextEquiv conf="0.97"><Unicode>ter</Unicode></TextEquiv></Word>
  <Word id="l16_w2"><Coords points="139,902 223,902 223,930 139,930"/><TextEquiv conf="0.95"><Unicode>Rath</Unicode></TextEquiv></Word>
  <Word id="l16_w3"><Coords points="242,902 312,902 312,930 242,930"/><TextEquiv conf="0.74"><Unicode>nicht</Unicode></TextEquiv></Word>
  <Word id="l16_w4"><Coords points="331,902 433,902 433,934 331,934"/><TextEquiv conf="0.93"><Unicode>allezeit</Unicode></TextEquiv></Word>
  <Word id="l16_w5"><Coords points="453,903 543,903 543,930 453,930"/><TextEquiv conf="0.60"><Unicode>rheuer</Unicode></TextEquiv></Word>
  <Word id="l16_w6"><Coords points="562,901 621,901 621,931 562,931"/><TextEquiv conf="0.67"><Unicode>ſevn</Unicode></TextEquiv></Word>
  <Word id="l16_w7"><Coords points="643,902 723,902 723,934 643,934"/><TextEquiv conf="0.60"><Unicode>muß“</Unicode></TextEquiv></Word>
  <Word id="l16_w8"><Coords points="748,904 803,904 803,931 748,931"/><TextEquiv conf="0.93"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l16_w9"><Coords points="822,902 876,902 876,935 822,935"/><TextEquiv conf="0.95"><Unicode>daß</Unicode></TextEquiv></Word>
  <Word id="l16_w10"><Coords points="896,910 958,910 958,931 896,931"/><TextEquiv conf="0.96"><Unicode>man</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>ter Rath nicht allezeit rheuer ſevn muß“ und daß man</Unicode></TextEquiv>
</TextLine>
<TextLine id="l17"><Coords points="82,956 958,956 958,992 82,992"/>
  <Word id="l17_w1"><Coords points="82,957 169,957 169,984 82,984"/><TextEquiv conf="0.96"><Unicode>nichts</Unicode></TextEquiv></Word>
  <Word id="l17_w2"><Coords points="183,964 231,964 231,984 183,984"/><TextEquiv conf="0.97"><Unicode>vor</Unicode></TextEquiv></Word>
  <Word id="l17_w3"><Coords points="246,957 393,957 393,985 246,985"/><TextEquiv conf="0.97"><Unicode>verdorben</Unicode></TextEquiv></Word>
  <Word id="l17_w4"><Coords points="410,957 500,957 500,985 410,985"/><TextEquiv conf="0.97"><Unicode>halten</Unicode></TextEquiv></Word>
  <Word id="l17_w5"><Coords points="517,956 578,956 578,985 517,985"/><TextEquiv conf="0.30"><Unicode>foll,”</Unicode></TextEquiv></Word>
  <Word id="l17_w6"><Coords points="598,956 642,956 642,984 598,984"/><TextEquiv conf="0.95"><Unicode>ehe</Unicode></TextEquiv></Word>
  <Word id="l17_w7"><Coords points="660,964 722,964 722,985 660,985"/><TextEquiv conf="0.95"><Unicode>man</Unicode></TextEquiv></Word>
  <Word id="l17_w8"><Coords points="738,964 767,964 767,983 738,983"/><TextEquiv conf="0.95"><Unicode>es</Unicode></TextEquiv></Word>
  <Word id="l17_w9"><Coords points="784,956 831,956 831,984 784,984"/><TextEquiv conf="0.92"><Unicode>mit</Unicode></TextEquiv></Word>
  <Word id="l17_w10"><Coords points="848,956 958,956 958,992 848,992"/><TextEquiv conf="0.89"><Unicode>eigeneu</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>nichts vor verdorben halten foll,” ehe man es mit eigeneu</Unicode></TextEquiv>
</TextLine>
<TextLine id="l18"><Coords points="81,1009 949,1009 949,1046 81,1046"/>
  <Word id="l18_w1"><Coords points="81,1010 184,1010 184,1046 81,1046"/><TextEquiv conf="0.95"><Unicode>Augen</Unicode></TextEquiv></Word>
  <Word id="l18_w2"><Coords points="212,1011 355,1011 355,1039 212,1039"/><TextEquiv conf="0.94"><Unicode>betrachtet</Unicode></TextEquiv></Word>
  <Word id="l18_w3"><Coords points="383,1011 435,1011 435,1041 383,1041"/><TextEquiv conf="0.94"><Unicode>hot.</Unicode></TextEquiv></Word>
  <Word id="l18_w4"><Coords points="463,1010 539,1010 539,1038 463,1038"/><TextEquiv conf="0.93"><Unicode>Was</Unicode></TextEquiv></Word>
  <Word id="l18_w5"><Coords points="565,1009 629,1009 629,1040 565,1040"/><TextEquiv conf="0.67"><Unicode>fonſ|</Unicode></TextEquiv></Word>
  <Word id="l18_w6"><Coords points="655,1018 708,1018 708,1039 655,1039"/><TextEquiv conf="0.96"><Unicode>von</Unicode></TextEquiv></Word>
  <Word id="l18_w7"><Coords points="736,1013 785,1013 785,1039 736,1039"/><TextEquiv conf="0.93"><Unicode>den</Unicode></TextEquiv></Word>
  <Word id="l18_w8"><Coords points="812,1010 949,1010 949,1038 812,1038"/><TextEquiv conf="0.76"><Unicode>Mühlen-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Augen betrachtet hot. Was fonſ| von den Mühlen-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l19"><Coords points="80,1063 957,1063 957,1101 80,1101"/>
  <Word id="l19_w1"><Coords points="80,1063 223,1063 223,1092 80,1092"/><TextEquiv conf="0.41"><Unicode>Brunnen</Unicode></TextEquiv></Word>
  <Word id="l19_w2"><Coords points="252,1066 308,1066 308,1092 252,1092"/><TextEquiv conf="0.93"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l19_w3"><Coords points="336,1063 545,1063 545,1101 336,1101"/><TextEquiv conf="0.92"><Unicode>Jahrmärckten</Unicode></TextEquiv></Word>
  <Word id="l19_w4"><Coords points="572,1064 652,1064 652,1095 572,1095"/><TextEquiv conf="0.96"><Unicode>dieſer</Unicode></TextEquiv></Word>
  <Word id="l19_w5"><Coords points="680,1064 770,1064 770,1093 680,1093"/><TextEquiv conf="0.97"><Unicode>Stadt</Unicode></TextEquiv></Word>
  <Word id="l19_w6"><Coords points="796,1071 826,1071 826,1097 796,1097"/><TextEquiv conf="0.96"><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l19_w7"><Coords points="855,1064 957,1064 957,1092 855,1092"/><TextEquiv conf="0.96"><Unicode>melden</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Brunnen und Jahrmärckten dieſer Stadt zu melden</Unicode></TextEquiv>
</TextLine>
<TextLine id="l20"><Coords points="81,1117 634,1117 634,1154 81,1154"/>
  <Word id="l20_w1"><Coords points="81,1118 166,1118 166,1147 81,1147"/><TextEquiv conf="0.76"><Unicode>wäre-</Unicode></TextEquiv></Word>
  <Word id="l20_w2"><Coords points="194,1117 238,1117 238,1149 194,1149"/><TextEquiv conf="0.94"><Unicode>ſoll</Unicode></TextEquiv></Word>
  <Word id="l20_w3"><Coords points="259,1118 294,1118 294,1146 259,1146"/><TextEquiv conf="0.94"><Unicode>im</Unicode></TextEquiv></Word>
  <Word id="l20_w4"><Coords points="315,1119 418,1119 418,1147 315,1147"/><TextEquiv conf="0.96"><Unicode>andern</Unicode></TextEquiv></Word>
  <Word id="l20_w5"><Coords points="438,1118 520,1118 520,1148 438,1148"/><TextEquiv conf="0.93"><Unicode>Theil</Unicode></TextEquiv></Word>
  <Word id="l20_w6"><Coords points="540,1118 634,1118 634,1154 540,1154"/><TextEquiv conf="0.40"><Unicode>ſolgen.-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>wäre- ſoll im andern Theil ſolgen.-</Unicode></TextEquiv>
</TextLine>
<TextEquiv><Unicode>Das vierdte Capitel.
Zur Danckbarkeit verordnete der Rath/ daß die Wittwe
ihr Lebenlang von allen Abgaben frey ſeyn-/ die Tochter
aver jährlich ein neues Kleid und zwey Scheſſel Korn
empfangen folle. Dafür muſte ſie alle Sonnabend auf den
Thurm ſeigen-/ die Gewichte auſziehen und die Räder
mit Del beſkreichen/ welches fie auch über viertzig Jahr
treulich gethan hat. Das Fenſter ließ man mit einem eiſer-
nen Gitter verwahren und die Dohlen haben fich hernach
unter dem Dache der Kirche eine andere Wohnung geſu-
chet.
Wenn aber heutiges Tages zu Eſchelrode jemand aus ei-
ner geringen Sache ein groſſes Weſen machet - fo pflegen
die Nachbarn zu ſprechen: er ſolle zuvor nach dem Neffe ſe-
hen. Der geneigte Leſer wolle hieraus lernen daß ein gu-
ter Rath nicht allezeit rheuer ſevn muß“ und daß man
nichts vor verdorben halten foll,” ehe man es mit eigeneu
Augen betrachtet hot. Was fonſ| von den Mühlen-
Brunnen und Jahrmärckten dieſer Stadt zu melden
wäre- ſoll im andern Theil ſolgen.-</Unicode></TextEquiv></TextRegion>
</Page>
</PcGts>
