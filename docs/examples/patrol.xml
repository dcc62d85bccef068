<?xml version="1.0" encoding="UTF-8"?>
<location-info xmlns="urn:3gpp:ns:mcpttLocationInfo:1.0">
  <Configuration ConfigScope="Full">
    <NonEmergencyLocationInformation>
      <ServingEcgi/>
      <GeographicalCoordinate/>
      <minimumIntervalLength>10</minimumIntervalLength>
    </NonEmergencyLocationInformation>
    <EmergencyLocationInformation>
      <ServingEcgi/>
      <GeographicalCoordinate/>
      <minimumIntervalLength>2</minimumIntervalLength>
    </EmergencyLocationInformation>
    <TriggeringCriteria>
      <CellChange>
        <AnyCellChange TriggerId="cell"/>
      </CellChange>
      <PeriodicReport TriggerId="minute">60</PeriodicReport>
      <TravelledDistance TriggerId="moved">200</TravelledDistance>
      <McpttSignallingEvent>
        <GroupCallNonEmergency TriggerId="call"/>
      </McpttSignallingEvent>
      <GeographicalAreaChange/>
    </TriggeringCriteria>
    <anyExt>
      <EmergencyTriggeringCriteria>
        <PeriodicReport TriggerId="urgent">5</PeriodicReport>
        <GeographicalAreaChange/>
      </EmergencyTriggeringCriteria>
    </anyExt>
  </Configuration>
</location-info>
