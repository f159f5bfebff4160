<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%level %logger{30}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- Many tests provoke errors that Spring logs. Run with -Dlog=DEBUG to see them. -->
  <root level="${log:-OFF}">
    <appender-ref ref="console"/>
  </root>
</configuration>
