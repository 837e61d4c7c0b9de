<?xml version="1.0" encoding="UTF-8"?>
<!-- Pages for JDK Mission Control. A column's id is an aggregate, an event's field and its type. -->
<pages>
  <page id="io.queuelock.sites" factory="org.openjdk.jmc.flightrecorder.ui.itemhandler">
    <state name="Lock Sites" showFilter="false"
        description="Where threads waited for locks. These totals have no threshold.">
      <pageFilter kind="TYPE" type="queuelock.SiteStatistics"/>
      <histogram groupBy="site">
        <table sortColumn="SUMwaitTime:timespan">
          <column id="itemhistogram.key" width="480"/>
          <column id="SUMwaitTime:timespan" width="130" sortAscending="false"/>
          <column id="SUMcontendedCount:number" width="130" sortAscending="false"/>
          <column id="MAXmaxWait:timespan" width="130" sortAscending="false"/>
          <column id="SUMspinTime:timespan" width="130" sortAscending="false"/>
          <column id="SUMhandoffCount:number" width="130" sortAscending="false"/>
          <column id="SUMhandoffTime:timespan" width="130" sortAscending="false"/>
          <column id="SUMtimeoutCount:number" width="130" sortAscending="false"/>
        </table>
      </histogram>
    </state>
  </page>
  <page id="io.queuelock.holders" factory="org.openjdk.jmc.flightrecorder.ui.itemhandler">
    <state name="Lock Holders" showFilter="false"
        description="The code that held a lock while others waited. Select a holder for the sites at which they waited.">
      <pageFilter kind="TYPE" type="queuelock.HolderStatistics"/>
      <histogram groupBy="holderSite">
        <table sortColumn="SUMwaitTime:timespan">
          <column id="itemhistogram.key" width="480"/>
          <column id="SUMwaitTime:timespan" width="130" sortAscending="false"/>
        </table>
        <child parentGroupBy="holderSite" groupBy="site">
          <table sortColumn="SUMwaitTime:timespan">
            <column id="itemhistogram.key" width="480"/>
            <column id="SUMwaitTime:timespan" width="130" sortAscending="false"/>
          </table>
        </child>
      </histogram>
    </state>
  </page>
  <page id="io.queuelock.waits" factory="org.openjdk.jmc.flightrecorder.ui.itemhandler">
    <state name="Lock Waits" showFilter="false"
        description="A sample of the single waits above the threshold. Select a site or a wait for its stacks.">
      <pageFilter kind="TYPE" type="queuelock.Acquire"/>
      <histogram groupBy="site">
        <table sortColumn="SUMduration:timespan">
          <column id="itemhistogram.key" width="480"/>
          <column id="SUMduration:timespan" width="130" sortAscending="false"/>
          <column id="itemhistogram.count" width="130" sortAscending="false"/>
          <column id="AVGduration:timespan" width="130" sortAscending="false"/>
          <column id="MAXduration:timespan" width="130" sortAscending="false"/>
        </table>
      </histogram>
    </state>
  </page>
</pages>
