<configuration>
  <!-- Many tests provoke errors that Spring logs. Run with -Dlog=DEBUG to see them. -->
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
      <level>${log:-OFF}</level>
    </filter>
    <encoder>
      <pattern>%level %logger{30}: %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${log:-OFF}">
    <appender-ref ref="console"/>
  </root>
</configuration>
