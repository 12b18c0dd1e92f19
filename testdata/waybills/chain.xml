<?xml version="1.0" encoding="utf-8"?>
<uz-rwc-doc xmlns="uz:rwc:document:1.11">
  <document-data>
    <uz-rwc-doc>
      <document-data>
        <OTPR xmlns="uz:rwc:document::entered:1.11" nom_doc="00412345" kod_doc="94" date_otpr="14.03.2026 08:15:00" country_otpr="498" country_nazn="804" distance_way="412">
          <CLIENT type="1" kod="3003" name="Exemplu SRL" adress="str. Exemplului 1" />
          <CLIENT type="2" kod="2002" name="ТОВ &quot;Приклад&quot;" adress="вул. Прикладна, 1" />
          <ROUTE index="0" stn_from="391207" name_from="Кишинів" rw_from="23" stn_to="373502" name_to="Мостиська II" rw_to="22" />
          <TEXT marks="МД UA000001/2026/000017" />
          <VAGON nomer="60000015" kod_adm="22" kol_os="4" gruzp="69.5" ves_tary_arc="23100" u_tara="23400">
            <COLLECT_V kod_etsng="161043" kod_gng="27011210" name_gng="Вугілля" pac="VO" vesg="68500" />
            <ZPU_V nom_zpu="А100001" />
          </VAGON>
          <VAGON nomer="60000023" kod_adm="22" kol_os="4" gruzp="70.0" ves_tary_arc="22800">
            <COLLECT_V kod_etsng="161043" kod_gng="27011210" name_gng="Вугілля" pac="VO" vesg="69000" />
          </VAGON>
        </OTPR>
      </document-data>
      <signature>AAAA</signature>
    </uz-rwc-doc>
    <changes xmlns="uz:rwc:document:resend:1.11">
      <insert target="OTPR/VAGON[1]">
        <VAGON nomer="60000031" kod_adm="22" kol_os="4" gruzp="70.0" ves_tary_arc="22000">
          <COLLECT_V kod_etsng="161043" kod_gng="27011210" name_gng="Вугілля" pac="VO" vesg="61200" />
        </VAGON>
      </insert>
      <update target="OTPR/VAGON[2]/COLLECT_V"><COLLECT_V vesg="67950" /></update>
      <delete target="OTPR/VAGON[2]"><VAGON u_tara="23400" /></delete>
      <delete target="OTPR/VAGON[2]/ZPU_V[1]" />
      <update target="OTPR/VAGON[3]"><VAGON is_removed="1" /></update>
      <insert target="OTPR/ROUTE[2]">
        <ROUTE index="1" stn_from="373502" rw_from="22" stn_to="351306" name_to="Ягодин" rw_to="22" />
      </insert>
    </changes>
  </document-data>
  <signature>AAAA</signature>
</uz-rwc-doc>
