<?xml version="1.0"?>
<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
 <Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style></Styles>
 <Worksheet ss:Name="Quotes"><Table>
  <Row>
   <Cell ss:Index="2" ss:MergeAcross="1"><Data ss:Type="String">Quotes &amp; prices</Data></Cell>
   <Cell><Data ss:Type="DateTime">2018-06-04T00:00:00.000</Data></Cell>
  </Row>
  <Row ss:Index="3">
   <Cell/>
   <Cell><Data ss:Type="String">3M</Data><Comment><Data>Deposit</Data></Comment></Cell>
   <Cell ss:StyleID="p"><Data ss:Type="Number">2.3099999999999999E-2</Data></Cell>
  </Row>
 </Table></Worksheet>
</Workbook>
