<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xmlns:espi="http://naesb.org/espi">
  <title>Usage</title>
  <entry>
    <link rel="self" href="UsagePoint/77/MeterReading/1/IntervalBlock/1"/>
    <link rel="up" href="UsagePoint/77/MeterReading/1/IntervalBlock"/>
    <content>
      <espi:IntervalBlock>
        <espi:IntervalReading>
          <espi:timePeriod><espi:duration>3600</espi:duration><espi:start>1752476400</espi:start></espi:timePeriod>
          <espi:value>1250000</espi:value>
        </espi:IntervalReading>
        <espi:IntervalReading>
          <espi:timePeriod><espi:duration>3600</espi:duration><espi:start>1752480000</espi:start></espi:timePeriod>
          <espi:value>500000</espi:value>
        </espi:IntervalReading>
        <espi:IntervalReading>
          <espi:ReadingQuality><espi:quality>8</espi:quality></espi:ReadingQuality>
          <espi:timePeriod><espi:duration>3600</espi:duration><espi:start>1752483600</espi:start></espi:timePeriod>
          <espi:value>750000</espi:value>
        </espi:IntervalReading>
      </espi:IntervalBlock>
    </content>
  </entry>
  <entry>
    <link rel="self" href="UsagePoint/77/MeterReading/2/IntervalBlock/1"/>
    <link rel="up" href="UsagePoint/77/MeterReading/2/IntervalBlock"/>
    <content>
      <espi:IntervalBlock>
        <espi:IntervalReading>
          <espi:timePeriod><espi:duration>3600</espi:duration><espi:start>1752476400</espi:start></espi:timePeriod>
          <espi:value>0</espi:value>
        </espi:IntervalReading>
        <espi:IntervalReading>
          <espi:timePeriod><espi:duration>3600</espi:duration><espi:start>1752480000</espi:start></espi:timePeriod>
          <espi:value>300</espi:value>
        </espi:IntervalReading>
        <espi:IntervalReading>
          <espi:timePeriod><espi:duration>3600</espi:duration><espi:start>1752483600</espi:start></espi:timePeriod>
          <espi:value>0</espi:value>
        </espi:IntervalReading>
      </espi:IntervalBlock>
    </content>
  </entry>
  <entry>
    <link rel="self" href="UsagePoint/77"/>
    <link rel="up" href="UsagePoint"/>
    <link rel="related" href="UsagePoint/77/MeterReading"/>
    <content>
      <espi:UsagePoint><espi:ServiceCategory><espi:kind>0</espi:kind></espi:ServiceCategory></espi:UsagePoint>
    </content>
  </entry>
  <entry>
    <link rel="self" href="UsagePoint/77/MeterReading/1"/>
    <link rel="up" href="UsagePoint/77/MeterReading"/>
    <link rel="related" href="UsagePoint/77/MeterReading/1/IntervalBlock"/>
    <link rel="related" href="ReadingType/B"/>
    <content>
      <espi:MeterReading/>
    </content>
  </entry>
  <entry>
    <link rel="self" href="UsagePoint/77/MeterReading/2"/>
    <link rel="up" href="UsagePoint/77/MeterReading"/>
    <link rel="related" href="UsagePoint/77/MeterReading/2/IntervalBlock"/>
    <link rel="related" href="ReadingType/A"/>
    <content>
      <espi:MeterReading/>
    </content>
  </entry>
  <entry>
    <link rel="self" href="ReadingType/A"/>
    <link rel="up" href="ReadingType"/>
    <content>
      <espi:ReadingType>
        <espi:accumulationBehaviour>4</espi:accumulationBehaviour>
        <espi:flowDirection>19</espi:flowDirection>
        <espi:powerOfTenMultiplier>0</espi:powerOfTenMultiplier>
        <espi:uom>72</espi:uom>
      </espi:ReadingType>
    </content>
  </entry>
  <entry>
    <link rel="self" href="ReadingType/B"/>
    <link rel="up" href="ReadingType"/>
    <content>
      <espi:ReadingType>
        <espi:accumulationBehaviour>4</espi:accumulationBehaviour>
        <espi:flowDirection>1</espi:flowDirection>
        <espi:powerOfTenMultiplier>-3</espi:powerOfTenMultiplier>
        <espi:uom>72</espi:uom>
      </espi:ReadingType>
    </content>
  </entry>
</feed>
