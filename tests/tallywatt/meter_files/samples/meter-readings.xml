<?xml version="1.0" encoding="UTF-8"?>
<EventMessage xmlns="http://iec.ch/TC57/2011/schema/message">
  <Header><Verb>created</Verb><Noun>MeterReadings</Noun></Header>
  <Payload>
    <MeterReadings xmlns="http://iec.ch/TC57/2011/MeterReadings#">
      <MeterReading>
        <IntervalBlocks>
          <IntervalReadings>
            <timeStamp>2025-07-14T00:15:00-07:00</timeStamp>
            <value>0.42</value>
          </IntervalReadings>
          <IntervalReadings>
            <timeStamp>2025-07-14T00:30:00-07:00</timeStamp>
            <value>0.4</value>
          </IntervalReadings>
          <IntervalReadings>
            <timeStamp>2025-07-14T00:45:00-07:00</timeStamp>
            <value>0.38</value>
            <ReadingQualities><ReadingQualityType ref="3.8.0"/></ReadingQualities>
          </IntervalReadings>
          <ReadingType ref="0.0.2.4.1.1.12.0.0.0.0.0.0.0.0.3.72.0"/>
        </IntervalBlocks>
        <IntervalBlocks>
          <IntervalReadings>
            <timeStamp>2025-07-14T00:15:00-07:00</timeStamp>
            <value>0</value>
          </IntervalReadings>
          <IntervalReadings>
            <timeStamp>2025-07-14T00:30:00-07:00</timeStamp>
            <value>100</value>
          </IntervalReadings>
          <IntervalReadings>
            <timeStamp>2025-07-14T00:45:00-07:00</timeStamp>
            <value>0</value>
          </IntervalReadings>
          <ReadingType ref="0.0.2.4.19.1.12.0.0.0.0.0.0.0.0.0.72.0"/>
        </IntervalBlocks>
        <Meter><Names><name>M7</name><NameType><name>SerialNumber</name></NameType></Names></Meter>
      </MeterReading>
    </MeterReadings>
  </Payload>
</EventMessage>
