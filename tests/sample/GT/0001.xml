<?xml version="1.0" encoding="UTF-8"?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" pcGtsId="GT_0001">
<Metadata><Creator>ocrd_profiler</Creator><Created>2000-01-01T00:00:00</Created><LastChange>2000-01-01T00:00:00</LastChange></Metadata>
<Page imageFilename="IMG/0001.png" imageWidth="1040" imageHeight="1294">
<TextRegion id="r1"><Coords points="80,90 961,90 961,1209 80,1209"/>
<TextLine id="l1"><Coords points="80,90 820,90 820,128 80,128"/>
  <Word id="l1_w1"><Coords points="80,91 196,91 196,128 80,128"/><TextEquiv><Unicode>Kurtzer</Unicode></TextEquiv></Word>
  <Word id="l1_w2"><Coords points="210,90 328,90 328,127 210,127"/><TextEquiv><Unicode>Bericht</Unicode></TextEquiv></Word>
  <Word id="l1_w3"><Coords points="340,97 396,97 396,121 340,121"/><TextEquiv><Unicode>von</Unicode></TextEquiv></Word>
  <Word id="l1_w4"><Coords points="410,92 471,92 471,121 410,121"/><TextEquiv><Unicode>dem</Unicode></TextEquiv></Word>
  <Word id="l1_w5"><Coords points="485,91 596,91 596,127 485,127"/><TextEquiv><Unicode>Thurm</Unicode></TextEquiv></Word>
  <Word id="l1_w6"><Coords points="609,98 642,98 642,127 609,127"/><TextEquiv><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l1_w7"><Coords points="656,90 820,90 820,127 656,127"/><TextEquiv><Unicode>Eſchelrode.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Kurtzer Bericht von dem Thurm zu Eſchelrode.</Unicode></TextEquiv>
</TextLine>
<TextLine id="l2"><Coords points="80,144 360,144 360,182 80,182"/>
  <Word id="l2_w1"><Coords points="80,144 148,144 148,176 80,176"/><TextEquiv><Unicode>Das</Unicode></TextEquiv></Word>
  <Word id="l2_w2"><Coords points="162,144 226,144 226,181 162,181"/><TextEquiv><Unicode>erſte</Unicode></TextEquiv></Word>
  <Word id="l2_w3"><Coords points="239,144 360,144 360,182 239,182"/><TextEquiv><Unicode>Capitel.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Das erſte Capitel.</Unicode></TextEquiv>
</TextLine>
<TextLine id="l3"><Coords points="80,198 960,198 960,237 80,237"/>
  <Word id="l3_w1"><Coords points="80,198 138,198 138,230 80,230"/><TextEquiv><Unicode>Die</Unicode></TextEquiv></Word>
  <Word id="l3_w2"><Coords points="154,199 246,199 246,230 154,230"/><TextEquiv><Unicode>Stadt</Unicode></TextEquiv></Word>
  <Word id="l3_w3"><Coords points="262,198 418,198 418,235 262,235"/><TextEquiv><Unicode>Eſchelrode</Unicode></TextEquiv></Word>
  <Word id="l3_w4"><Coords points="434,200 516,200 516,237 434,237"/><TextEquiv><Unicode>lieget</Unicode></TextEquiv></Word>
  <Word id="l3_w5"><Coords points="532,200 563,200 563,229 532,229"/><TextEquiv><Unicode>in</Unicode></TextEquiv></Word>
  <Word id="l3_w6"><Coords points="579,200 667,200 667,229 579,229"/><TextEquiv><Unicode>einem</Unicode></TextEquiv></Word>
  <Word id="l3_w7"><Coords points="684,207 772,207 772,237 684,237"/><TextEquiv><Unicode>engen</Unicode></TextEquiv></Word>
  <Word id="l3_w8"><Coords points="788,198 886,198 886,235 788,235"/><TextEquiv><Unicode>Thal/</Unicode></TextEquiv></Word>
  <Word id="l3_w9"><Coords points="902,200 960,200 960,229 902,229"/><TextEquiv><Unicode>und</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Die Stadt Eſchelrode lieget in einem engen Thal/ und</Unicode></TextEquiv>
</TextLine>
<TextLine id="l4"><Coords points="80,252 960,252 960,289 80,289"/>
  <Word id="l4_w1"><Coords points="80,254 151,254 151,284 80,284"/><TextEquiv><Unicode>wird</Unicode></TextEquiv></Word>
  <Word id="l4_w2"><Coords points="164,253 224,253 224,289 164,289"/><TextEquiv><Unicode>auff</Unicode></TextEquiv></Word>
  <Word id="l4_w3"><Coords points="235,254 336,254 336,289 235,289"/><TextEquiv><Unicode>dreyen</Unicode></TextEquiv></Word>
  <Word id="l4_w4"><Coords points="349,253 452,253 452,283 349,283"/><TextEquiv><Unicode>Seiten</Unicode></TextEquiv></Word>
  <Word id="l4_w5"><Coords points="463,259 519,259 519,283 463,283"/><TextEquiv><Unicode>von</Unicode></TextEquiv></Word>
  <Word id="l4_w6"><Coords points="532,252 693,252 693,284 532,284"/><TextEquiv><Unicode>Wäldern/</Unicode></TextEquiv></Word>
  <Word id="l4_w7"><Coords points="706,253 766,253 766,289 706,289"/><TextEquiv><Unicode>auff</Unicode></TextEquiv></Word>
  <Word id="l4_w8"><Coords points="777,254 824,254 824,283 777,283"/><TextEquiv><Unicode>der</Unicode></TextEquiv></Word>
  <Word id="l4_w9"><Coords points="836,254 960,254 960,283 836,283"/><TextEquiv><Unicode>vierdten</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>wird auff dreyen Seiten von Wäldern/ auff der vierdten</Unicode></TextEquiv>
</TextLine>
<TextLine id="l5"><Coords points="80,306 960,306 960,345 80,345"/>
  <Word id="l5_w1"><Coords points="80,308 145,308 145,338 80,338"/><TextEquiv><Unicode>aber</Unicode></TextEquiv></Word>
  <Word id="l5_w2"><Coords points="163,313 219,313 219,337 163,337"/><TextEquiv><Unicode>von</Unicode></TextEquiv></Word>
  <Word id="l5_w3"><Coords points="238,308 326,308 326,337 238,337"/><TextEquiv><Unicode>einem</Unicode></TextEquiv></Word>
  <Word id="l5_w4"><Coords points="345,308 449,308 449,337 345,337"/><TextEquiv><Unicode>kleinen</Unicode></TextEquiv></Word>
  <Word id="l5_w5"><Coords points="469,306 577,306 577,343 469,343"/><TextEquiv><Unicode>Waſſer</Unicode></TextEquiv></Word>
  <Word id="l5_w6"><Coords points="596,306 769,306 769,345 596,345"/><TextEquiv><Unicode>umbgeben/</Unicode></TextEquiv></Word>
  <Word id="l5_w7"><Coords points="788,307 902,307 902,343 788,343"/><TextEquiv><Unicode>welches</Unicode></TextEquiv></Word>
  <Word id="l5_w8"><Coords points="921,308 960,308 960,337 921,337"/><TextEquiv><Unicode>im</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>aber von einem kleinen Waſſer umbgeben/ welches im</Unicode></TextEquiv>
</TextLine>
<TextLine id="l6"><Coords points="80,360 960,360 960,399 80,399"/>
  <Word id="l6_w1"><Coords points="80,361 213,361 213,391 80,391"/><TextEquiv><Unicode>Sommer</Unicode></TextEquiv></Word>
  <Word id="l6_w2"><Coords points="222,362 302,362 302,392 222,392"/><TextEquiv><Unicode>kaum</Unicode></TextEquiv></Word>
  <Word id="l6_w3"><Coords points="311,362 371,362 371,391 311,391"/><TextEquiv><Unicode>eine</Unicode></TextEquiv></Word>
  <Word id="l6_w4"><Coords points="380,361 488,361 488,397 380,397"/><TextEquiv><Unicode>Mühle</Unicode></TextEquiv></Word>
  <Word id="l6_w5"><Coords points="497,360 615,360 615,392 497,392"/><TextEquiv><Unicode>treibet/</Unicode></TextEquiv></Word>
  <Word id="l6_w6"><Coords points="624,362 663,362 663,391 624,391"/><TextEquiv><Unicode>im</Unicode></TextEquiv></Word>
  <Word id="l6_w7"><Coords points="672,360 815,360 815,399 672,399"/><TextEquiv><Unicode>Frühling</Unicode></TextEquiv></Word>
  <Word id="l6_w8"><Coords points="825,361 960,361 960,399 825,399"/><TextEquiv><Unicode>hingegen</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Sommer kaum eine Mühle treibet/ im Frühling hingegen</Unicode></TextEquiv>
</TextLine>
<TextLine id="l7"><Coords points="80,414 961,414 961,451 80,451"/>
  <Word id="l7_w1"><Coords points="80,415 134,415 134,446 80,446"/><TextEquiv><Unicode>alle</Unicode></TextEquiv></Word>
  <Word id="l7_w2"><Coords points="150,414 263,414 263,451 150,451"/><TextEquiv><Unicode>Wieſen</Unicode></TextEquiv></Word>
  <Word id="l7_w3"><Coords points="279,414 519,414 519,451 279,451"/><TextEquiv><Unicode>überſchwemmet.</Unicode></TextEquiv></Word>
  <Word id="l7_w4"><Coords points="534,414 592,414 592,446 534,446"/><TextEquiv><Unicode>Die</Unicode></TextEquiv></Word>
  <Word id="l7_w5"><Coords points="608,414 778,414 778,451 608,451"/><TextEquiv><Unicode>Einwohner</Unicode></TextEquiv></Word>
  <Word id="l7_w6"><Coords points="794,415 896,415 896,451 794,451"/><TextEquiv><Unicode>nehren</Unicode></TextEquiv></Word>
  <Word id="l7_w7"><Coords points="911,414 961,414 961,451 911,451"/><TextEquiv><Unicode>ſich</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>alle Wieſen überſchwemmet. Die Einwohner nehren ſich</Unicode></TextEquiv>
</TextLine>
<TextLine id="l8"><Coords points="80,468 960,468 960,505 80,505"/>
  <Word id="l8_w1"><Coords points="80,476 142,476 142,505 80,505"/><TextEquiv><Unicode>zum</Unicode></TextEquiv></Word>
  <Word id="l8_w2"><Coords points="154,469 240,469 240,505 154,505"/><TextEquiv><Unicode>Theil</Unicode></TextEquiv></Word>
  <Word id="l8_w3"><Coords points="249,475 313,475 313,499 249,499"/><TextEquiv><Unicode>vom</Unicode></TextEquiv></Word>
  <Word id="l8_w4"><Coords points="326,468 490,468 490,500 326,500"/><TextEquiv><Unicode>Ackerbau/</Unicode></TextEquiv></Word>
  <Word id="l8_w5"><Coords points="502,476 564,476 564,505 502,505"/><TextEquiv><Unicode>zum</Unicode></TextEquiv></Word>
  <Word id="l8_w6"><Coords points="576,469 662,469 662,505 576,505"/><TextEquiv><Unicode>Theil</Unicode></TextEquiv></Word>
  <Word id="l8_w7"><Coords points="672,475 736,475 736,499 672,499"/><TextEquiv><Unicode>vom</Unicode></TextEquiv></Word>
  <Word id="l8_w8"><Coords points="748,468 960,468 960,505 748,505"/><TextEquiv><Unicode>Tuchmachen/</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>zum Theil vom Ackerbau/ zum Theil vom Tuchmachen/</Unicode></TextEquiv>
</TextLine>
<TextLine id="l9"><Coords points="80,522 960,522 960,561 80,561"/>
  <Word id="l9_w1"><Coords points="80,524 138,524 138,553 80,553"/><TextEquiv><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l9_w2"><Coords points="153,522 236,522 236,559 153,559"/><TextEquiv><Unicode>ſollen</Unicode></TextEquiv></Word>
  <Word id="l9_w3"><Coords points="250,529 306,529 306,553 250,553"/><TextEquiv><Unicode>von</Unicode></TextEquiv></Word>
  <Word id="l9_w4"><Coords points="321,523 423,523 423,553 321,553"/><TextEquiv><Unicode>Alters</Unicode></TextEquiv></Word>
  <Word id="l9_w5"><Coords points="438,523 485,523 485,559 438,559"/><TextEquiv><Unicode>her</Unicode></TextEquiv></Word>
  <Word id="l9_w6"><Coords points="499,522 608,522 608,561 499,561"/><TextEquiv><Unicode>fleißige</Unicode></TextEquiv></Word>
  <Word id="l9_w7"><Coords points="624,524 682,524 682,553 624,553"/><TextEquiv><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l9_w8"><Coords points="696,523 860,523 860,561 696,561"/><TextEquiv><Unicode>friedfertige</Unicode></TextEquiv></Word>
  <Word id="l9_w9"><Coords points="876,523 960,523 960,553 876,553"/><TextEquiv><Unicode>Leute</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>und ſollen von Alters her fleißige und friedfertige Leute</Unicode></TextEquiv>
</TextLine>
<TextLine id="l10"><Coords points="80,576 960,576 960,615 80,615"/>
  <Word id="l10_w1"><Coords points="80,576 199,576 199,615 80,615"/><TextEquiv><Unicode>geweſen</Unicode></TextEquiv></Word>
  <Word id="l10_w2"><Coords points="214,576 286,576 286,613 214,613"/><TextEquiv><Unicode>ſeyn.</Unicode></TextEquiv></Word>
  <Word id="l10_w3"><Coords points="302,577 414,577 414,609 302,609"/><TextEquiv><Unicode>Mitten</Unicode></TextEquiv></Word>
  <Word id="l10_w4"><Coords points="429,577 489,577 489,613 429,613"/><TextEquiv><Unicode>auff</Unicode></TextEquiv></Word>
  <Word id="l10_w5"><Coords points="502,578 563,578 563,607 502,607"/><TextEquiv><Unicode>dem</Unicode></TextEquiv></Word>
  <Word id="l10_w6"><Coords points="579,577 708,577 708,609 579,609"/><TextEquiv><Unicode>Marckte</Unicode></TextEquiv></Word>
  <Word id="l10_w7"><Coords points="722,576 802,576 802,613 722,613"/><TextEquiv><Unicode>ſtehet</Unicode></TextEquiv></Word>
  <Word id="l10_w8"><Coords points="818,578 864,578 864,607 818,607"/><TextEquiv><Unicode>ein</Unicode></TextEquiv></Word>
  <Word id="l10_w9"><Coords points="879,577 960,577 960,613 879,613"/><TextEquiv><Unicode>hoher</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>geweſen ſeyn. Mitten auff dem Marckte ſtehet ein hoher</Unicode></TextEquiv>
</TextLine>
<TextLine id="l11"><Coords points="80,630 961,630 961,669 80,669"/>
  <Word id="l11_w1"><Coords points="80,630 212,630 212,667 80,667"/><TextEquiv><Unicode>Thurm/</Unicode></TextEquiv></Word>
  <Word id="l11_w2"><Coords points="227,637 283,637 283,661 227,661"/><TextEquiv><Unicode>von</Unicode></TextEquiv></Word>
  <Word id="l11_w3"><Coords points="299,632 360,632 360,661 299,661"/><TextEquiv><Unicode>dem</Unicode></TextEquiv></Word>
  <Word id="l11_w4"><Coords points="377,632 508,632 508,662 377,662"/><TextEquiv><Unicode>niemand</Unicode></TextEquiv></Word>
  <Word id="l11_w5"><Coords points="524,638 557,638 557,667 524,667"/><TextEquiv><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l11_w6"><Coords points="572,630 654,630 654,669 572,669"/><TextEquiv><Unicode>ſagen</Unicode></TextEquiv></Word>
  <Word id="l11_w7"><Coords points="671,630 764,630 764,668 671,668"/><TextEquiv><Unicode>weiß/</Unicode></TextEquiv></Word>
  <Word id="l11_w8"><Coords points="781,636 838,636 838,662 781,662"/><TextEquiv><Unicode>wer</Unicode></TextEquiv></Word>
  <Word id="l11_w9"><Coords points="854,631 903,631 903,667 854,667"/><TextEquiv><Unicode>ihn</Unicode></TextEquiv></Word>
  <Word id="l11_w10"><Coords points="919,639 961,639 961,661 919,661"/><TextEquiv><Unicode>er-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Thurm/ von dem niemand zu ſagen weiß/ wer ihn er-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l12"><Coords points="80,684 961,684 961,721 80,721"/>
  <Word id="l12_w1"><Coords points="80,686 163,686 163,716 80,716"/><TextEquiv><Unicode>bauet</Unicode></TextEquiv></Word>
  <Word id="l12_w2"><Coords points="178,685 254,685 254,721 178,721"/><TextEquiv><Unicode>habe.</Unicode></TextEquiv></Word>
  <Word id="l12_w3"><Coords points="270,684 377,684 377,721 270,721"/><TextEquiv><Unicode>Etliche</Unicode></TextEquiv></Word>
  <Word id="l12_w4"><Coords points="391,684 528,684 528,721 391,721"/><TextEquiv><Unicode>meynen/</Unicode></TextEquiv></Word>
  <Word id="l12_w5"><Coords points="544,693 573,693 573,715 544,715"/><TextEquiv><Unicode>er</Unicode></TextEquiv></Word>
  <Word id="l12_w6"><Coords points="587,684 631,684 631,721 587,721"/><TextEquiv><Unicode>ſey</Unicode></TextEquiv></Word>
  <Word id="l12_w7"><Coords points="646,686 717,686 717,715 646,715"/><TextEquiv><Unicode>älter</Unicode></TextEquiv></Word>
  <Word id="l12_w8"><Coords points="731,686 777,686 777,716 731,716"/><TextEquiv><Unicode>als</Unicode></TextEquiv></Word>
  <Word id="l12_w9"><Coords points="792,686 836,686 836,715 792,715"/><TextEquiv><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l12_w10"><Coords points="851,685 961,685 961,721 851,721"/><TextEquiv><Unicode>Kirche;</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>bauet habe. Etliche meynen/ er ſey älter als die Kirche;</Unicode></TextEquiv>
</TextLine>
<TextLine id="l13"><Coords points="80,738 960,738 960,776 80,776"/>
  <Word id="l13_w1"><Coords points="80,740 180,740 180,770 80,770"/><TextEquiv><Unicode>andere</Unicode></TextEquiv></Word>
  <Word id="l13_w2"><Coords points="198,739 298,739 298,770 198,770"/><TextEquiv><Unicode>wollen</Unicode></TextEquiv></Word>
  <Word id="l13_w3"><Coords points="316,738 491,738 491,776 316,776"/><TextEquiv><Unicode>behaupten/</Unicode></TextEquiv></Word>
  <Word id="l13_w4"><Coords points="508,747 575,747 575,770 508,770"/><TextEquiv><Unicode>man</Unicode></TextEquiv></Word>
  <Word id="l13_w5"><Coords points="593,739 661,739 661,775 593,775"/><TextEquiv><Unicode>habe</Unicode></TextEquiv></Word>
  <Word id="l13_w6"><Coords points="679,739 728,739 728,775 679,775"/><TextEquiv><Unicode>ihn</Unicode></TextEquiv></Word>
  <Word id="l13_w7"><Coords points="746,738 795,738 795,775 746,775"/><TextEquiv><Unicode>erſt</Unicode></TextEquiv></Word>
  <Word id="l13_w8"><Coords points="813,739 882,739 882,775 813,775"/><TextEquiv><Unicode>nach</Unicode></TextEquiv></Word>
  <Word id="l13_w9"><Coords points="899,740 960,740 960,769 899,769"/><TextEquiv><Unicode>dem</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>andere wollen behaupten/ man habe ihn erſt nach dem</Unicode></TextEquiv>
</TextLine>
<TextLine id="l14"><Coords points="80,792 960,792 960,831 80,831"/>
  <Word id="l14_w1"><Coords points="80,792 182,792 182,831 80,831"/><TextEquiv><Unicode>groſſen</Unicode></TextEquiv></Word>
  <Word id="l14_w2"><Coords points="205,792 326,792 326,824 205,824"/><TextEquiv><Unicode>Brande</Unicode></TextEquiv></Word>
  <Word id="l14_w3"><Coords points="349,792 550,792 550,831 349,831"/><TextEquiv><Unicode>auffgeführet/</Unicode></TextEquiv></Word>
  <Word id="l14_w4"><Coords points="572,794 660,794 660,824 572,824"/><TextEquiv><Unicode>damit</Unicode></TextEquiv></Word>
  <Word id="l14_w5"><Coords points="683,794 729,794 729,823 683,823"/><TextEquiv><Unicode>ein</Unicode></TextEquiv></Word>
  <Word id="l14_w6"><Coords points="751,793 884,793 884,829 751,829"/><TextEquiv><Unicode>Wächter</Unicode></TextEquiv></Word>
  <Word id="l14_w7"><Coords points="907,794 960,794 960,824 907,824"/><TextEquiv><Unicode>das</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>groſſen Brande auffgeführet/ damit ein Wächter das</Unicode></TextEquiv>
</TextLine>
<TextLine id="l15"><Coords points="80,846 557,846 557,883 80,883"/>
  <Word id="l15_w1"><Coords points="80,846 174,846 174,881 80,881"/><TextEquiv><Unicode>Feuer</Unicode></TextEquiv></Word>
  <Word id="l15_w2"><Coords points="190,848 241,848 241,883 190,883"/><TextEquiv><Unicode>bey</Unicode></TextEquiv></Word>
  <Word id="l15_w3"><Coords points="257,846 356,846 356,881 257,881"/><TextEquiv><Unicode>Zeiten</Unicode></TextEquiv></Word>
  <Word id="l15_w4"><Coords points="372,846 450,846 450,883 372,883"/><TextEquiv><Unicode>ſehen</Unicode></TextEquiv></Word>
  <Word id="l15_w5"><Coords points="465,848 557,848 557,877 465,877"/><TextEquiv><Unicode>könne.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Feuer bey Zeiten ſehen könne.</Unicode></TextEquiv>
</TextLine>
<TextLine id="l16"><Coords points="80,900 960,900 960,939 80,939"/>
  <Word id="l16_w1"><Coords points="80,902 155,902 155,933 80,933"/><TextEquiv><Unicode>Uber</Unicode></TextEquiv></Word>
  <Word id="l16_w2"><Coords points="166,902 213,902 213,931 166,931"/><TextEquiv><Unicode>der</Unicode></TextEquiv></Word>
  <Word id="l16_w3"><Coords points="223,901 305,901 305,937 223,937"/><TextEquiv><Unicode>Thür</Unicode></TextEquiv></Word>
  <Word id="l16_w4"><Coords points="316,900 389,900 389,937 316,937"/><TextEquiv><Unicode>lieſet</Unicode></TextEquiv></Word>
  <Word id="l16_w5"><Coords points="399,909 466,909 466,932 399,932"/><TextEquiv><Unicode>man</Unicode></TextEquiv></Word>
  <Word id="l16_w6"><Coords points="476,901 543,901 543,937 476,937"/><TextEquiv><Unicode>noch</Unicode></TextEquiv></Word>
  <Word id="l16_w7"><Coords points="553,901 678,901 678,939 553,939"/><TextEquiv><Unicode>heutiges</Unicode></TextEquiv></Word>
  <Word id="l16_w8"><Coords points="689,901 787,901 787,939 689,939"/><TextEquiv><Unicode>Tages</Unicode></TextEquiv></Word>
  <Word id="l16_w9"><Coords points="797,902 841,902 841,931 797,931"/><TextEquiv><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l16_w10"><Coords points="851,901 960,901 960,931 851,931"/><TextEquiv><Unicode>Worte:</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Uber der Thür lieſet man noch heutiges Tages die Worte:</Unicode></TextEquiv>
</TextLine>
<TextLine id="l17"><Coords points="80,954 960,954 960,993 80,993"/>
  <Word id="l17_w1"><Coords points="80,955 147,955 147,991 80,991"/><TextEquiv><Unicode>hora</Unicode></TextEquiv></Word>
  <Word id="l17_w2"><Coords points="162,955 242,955 242,993 162,993"/><TextEquiv><Unicode>fugit,</Unicode></TextEquiv></Word>
  <Word id="l17_w3"><Coords points="258,956 336,956 336,986 258,986"/><TextEquiv><Unicode>labor</Unicode></TextEquiv></Word>
  <Word id="l17_w4"><Coords points="352,958 453,958 453,989 352,989"/><TextEquiv><Unicode>manet,</Unicode></TextEquiv></Word>
  <Word id="l17_w5"><Coords points="469,956 522,956 522,986 469,986"/><TextEquiv><Unicode>das</Unicode></TextEquiv></Word>
  <Word id="l17_w6"><Coords points="538,954 577,954 577,991 538,991"/><TextEquiv><Unicode>iſt:</Unicode></TextEquiv></Word>
  <Word id="l17_w7"><Coords points="593,956 637,956 637,985 593,985"/><TextEquiv><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l17_w8"><Coords points="652,955 768,955 768,985 652,985"/><TextEquiv><Unicode>Stunde</Unicode></TextEquiv></Word>
  <Word id="l17_w9"><Coords points="782,954 900,954 900,991 782,991"/><TextEquiv><Unicode>fleucht/</Unicode></TextEquiv></Word>
  <Word id="l17_w10"><Coords points="916,956 960,956 960,985 916,985"/><TextEquiv><Unicode>die</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>hora fugit, labor manet, das iſt: die Stunde fleucht/ die</Unicode></TextEquiv>
</TextLine>
<TextLine id="l18"><Coords points="80,1008 960,1008 960,1048 80,1048"/>
  <Word id="l18_w1"><Coords points="80,1009 183,1009 183,1040 80,1040"/><TextEquiv><Unicode>Arbeit</Unicode></TextEquiv></Word>
  <Word id="l18_w2"><Coords points="201,1010 308,1010 308,1040 201,1040"/><TextEquiv><Unicode>bleibet.</Unicode></TextEquiv></Word>
  <Word id="l18_w3"><Coords points="327,1009 409,1009 409,1039 327,1039"/><TextEquiv><Unicode>Weil</Unicode></TextEquiv></Word>
  <Word id="l18_w4"><Coords points="425,1009 466,1009 466,1045 425,1045"/><TextEquiv><Unicode>ich</Unicode></TextEquiv></Word>
  <Word id="l18_w5"><Coords points="485,1017 545,1017 545,1039 485,1039"/><TextEquiv><Unicode>nun</Unicode></TextEquiv></Word>
  <Word id="l18_w6"><Coords points="564,1010 595,1010 595,1039 564,1039"/><TextEquiv><Unicode>in</Unicode></TextEquiv></Word>
  <Word id="l18_w7"><Coords points="614,1010 717,1010 717,1039 614,1039"/><TextEquiv><Unicode>meiner</Unicode></TextEquiv></Word>
  <Word id="l18_w8"><Coords points="736,1008 856,1008 856,1048 736,1048"/><TextEquiv><Unicode>Jugend</Unicode></TextEquiv></Word>
  <Word id="l18_w9"><Coords points="874,1008 960,1008 960,1045 874,1045"/><TextEquiv><Unicode>ſieben</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Arbeit bleibet. Weil ich nun in meiner Jugend ſieben</Unicode></TextEquiv>
</TextLine>
<TextLine id="l19"><Coords points="80,1062 960,1062 960,1102 80,1102"/>
  <Word id="l19_w1"><Coords points="80,1062 159,1062 159,1102 80,1102"/><TextEquiv><Unicode>Jahr</Unicode></TextEquiv></Word>
  <Word id="l19_w2"><Coords points="171,1070 204,1070 204,1099 171,1099"/><TextEquiv><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l19_w3"><Coords points="216,1062 372,1062 372,1099 216,1099"/><TextEquiv><Unicode>Eſchelrode</Unicode></TextEquiv></Word>
  <Word id="l19_w4"><Coords points="384,1064 415,1064 415,1093 384,1093"/><TextEquiv><Unicode>in</Unicode></TextEquiv></Word>
  <Word id="l19_w5"><Coords points="427,1064 471,1064 471,1093 427,1093"/><TextEquiv><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l19_w6"><Coords points="483,1063 589,1063 589,1099 483,1099"/><TextEquiv><Unicode>Schule</Unicode></TextEquiv></Word>
  <Word id="l19_w7"><Coords points="600,1071 743,1071 743,1101 600,1101"/><TextEquiv><Unicode>gegangen</Unicode></TextEquiv></Word>
  <Word id="l19_w8"><Coords points="755,1062 825,1062 825,1094 755,1094"/><TextEquiv><Unicode>bin/</Unicode></TextEquiv></Word>
  <Word id="l19_w9"><Coords points="837,1064 895,1064 895,1093 837,1093"/><TextEquiv><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l19_w10"><Coords points="907,1064 960,1064 960,1093 907,1093"/><TextEquiv><Unicode>den</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Jahr zu Eſchelrode in die Schule gegangen bin/ und den</Unicode></TextEquiv>
</TextLine>
<TextLine id="l20"><Coords points="80,1116 961,1116 961,1155 80,1155"/>
  <Word id="l20_w1"><Coords points="80,1117 191,1117 191,1153 80,1153"/><TextEquiv><Unicode>Thurm</Unicode></TextEquiv></Word>
  <Word id="l20_w2"><Coords points="201,1117 302,1117 302,1155 201,1155"/><TextEquiv><Unicode>täglich</Unicode></TextEquiv></Word>
  <Word id="l20_w3"><Coords points="311,1123 361,1123 361,1147 311,1147"/><TextEquiv><Unicode>vor</Unicode></TextEquiv></Word>
  <Word id="l20_w4"><Coords points="371,1117 477,1117 477,1155 371,1155"/><TextEquiv><Unicode>Augen</Unicode></TextEquiv></Word>
  <Word id="l20_w5"><Coords points="487,1116 607,1116 607,1155 487,1155"/><TextEquiv><Unicode>gehabt/</Unicode></TextEquiv></Word>
  <Word id="l20_w6"><Coords points="616,1116 643,1116 643,1153 616,1153"/><TextEquiv><Unicode>ſo</Unicode></TextEquiv></Word>
  <Word id="l20_w7"><Coords points="654,1117 722,1117 722,1153 654,1153"/><TextEquiv><Unicode>habe</Unicode></TextEquiv></Word>
  <Word id="l20_w8"><Coords points="732,1117 773,1117 773,1153 732,1153"/><TextEquiv><Unicode>ich</Unicode></TextEquiv></Word>
  <Word id="l20_w9"><Coords points="783,1117 856,1117 856,1153 783,1153"/><TextEquiv><Unicode>nicht</Unicode></TextEquiv></Word>
  <Word id="l20_w10"><Coords points="866,1120 961,1120 961,1147 866,1147"/><TextEquiv><Unicode>unter-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Thurm täglich vor Augen gehabt/ ſo habe ich nicht unter-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l21"><Coords points="80,1170 960,1170 960,1209 80,1209"/>
  <Word id="l21_w1"><Coords points="80,1170 162,1170 162,1207 80,1207"/><TextEquiv><Unicode>laſſen</Unicode></TextEquiv></Word>
  <Word id="l21_w2"><Coords points="183,1170 304,1170 304,1202 183,1202"/><TextEquiv><Unicode>wollen/</Unicode></TextEquiv></Word>
  <Word id="l21_w3"><Coords points="326,1172 468,1172 468,1209 326,1209"/><TextEquiv><Unicode>dasjenige</Unicode></TextEquiv></Word>
  <Word id="l21_w4"><Coords points="489,1170 732,1170 732,1207 489,1207"/><TextEquiv><Unicode>auffzuſchreiben/</Unicode></TextEquiv></Word>
  <Word id="l21_w5"><Coords points="754,1175 817,1175 817,1202 754,1202"/><TextEquiv><Unicode>was</Unicode></TextEquiv></Word>
  <Word id="l21_w6"><Coords points="837,1170 887,1170 887,1207 837,1207"/><TextEquiv><Unicode>ſich</Unicode></TextEquiv></Word>
  <Word id="l21_w7"><Coords points="908,1172 960,1172 960,1201 908,1201"/><TextEquiv><Unicode>mit</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>laſſen wollen/ dasjenige auffzuſchreiben/ was ſich mit</Unicode></TextEquiv>
</TextLine>
<TextEquiv><Unicode>Kurtzer Bericht von dem Thurm zu Eſchelrode.
Das erſte Capitel.
Die Stadt Eſchelrode lieget in einem engen Thal/ und
wird auff dreyen Seiten von Wäldern/ auff der vierdten
aber von einem kleinen Waſſer umbgeben/ welches im
Sommer kaum eine Mühle treibet/ im Frühling hingegen
alle Wieſen überſchwemmet. Die Einwohner nehren ſich
zum Theil vom Ackerbau/ zum Theil vom Tuchmachen/
und ſollen von Alters her fleißige und friedfertige Leute
geweſen ſeyn. Mitten auff dem Marckte ſtehet ein hoher
Thurm/ von dem niemand zu ſagen weiß/ wer ihn er-
bauet habe. Etliche meynen/ er ſey älter als die Kirche;
andere wollen behaupten/ man habe ihn erſt nach dem
groſſen Brande auffgeführet/ damit ein Wächter das
Feuer bey Zeiten ſehen könne.
Uber der Thür lieſet man noch heutiges Tages die Worte:
hora fugit, labor manet, das iſt: die Stunde fleucht/ die
Arbeit bleibet. Weil ich nun in meiner Jugend ſieben
Jahr zu Eſchelrode in die Schule gegangen bin/ und den
Thurm täglich vor Augen gehabt/ ſo habe ich nicht unter-
laſſen wollen/ dasjenige auffzuſchreiben/ was ſich mit</Unicode></TextEquiv></TextRegion>
</Page>
</PcGts>
